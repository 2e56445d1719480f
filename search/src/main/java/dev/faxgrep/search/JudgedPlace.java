package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import java.util.List;
import java.util.Optional;

/**
 * A place on which some decision stands. Boxes that share half their union, on pages with the same
 * pixels, are one place.
 *
 * @param place where it is now, or where it was last seen
 * @param standing what its decisions come to
 * @param presence whether the catalogue has its page
 * @param copies the same place on the other pages that have the very same pixels
 * @param digest that of its page, unless it never was in the catalogue
 * @param label the Bates number of its page
 * @param pixels what is there, unless its page had gone before anyone's decision was saved
 * @param decisions those that count: each person's last
 */
public record JudgedPlace(
    Place place,
    Standing standing,
    Presence presence,
    List<Place> copies,
    Optional<String> digest,
    Optional<String> label,
    Optional<Scan> pixels,
    List<Decision> decisions) {

  /** What the decisions on a place come to. */
  public enum Standing {
    /** All say yes. */
    ACCEPTED,
    /** All say no. */
    REJECTED,
    /** Some say yes and some no. Such a place teaches the search nothing. */
    DISPUTED
  }

  /** Whether the catalogue has a place's page. */
  public enum Presence {
    /** It has. */
    PRESENT,
    /** It had. The decisions count again if the page comes back, under any name. */
    GONE,
    /** It never had: the place is on a picture from elsewhere. */
    OUTSIDE
  }

  /** Copies the lists. */
  public JudgedPlace {
    copies = List.copyOf(copies);
    decisions = List.copyOf(decisions);
  }
}
