package dev.faxgrep.search.internal.review;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Place;
import java.util.List;

/**
 * The boxes on a catalogue's pages that decisions stand on, as a search obeys them.
 *
 * @param accepted one box for each accepted place, on each page that has it
 * @param disputed the same for the disputed places
 * @param rejected every box that was drawn for a rejected place
 */
public record Judgements(List<Place> accepted, List<Place> disputed, List<Place> rejected) {

  /** Boxes are one place if they share this much of their union. */
  private static final double SAME_PLACE = 0.5;

  /** Whether two boxes on a page are one place. */
  public static boolean isSame(Box a, Box b) {
    return a.overlap(b) >= SAME_PLACE;
  }
}
