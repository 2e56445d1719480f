package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * What one person said of one place. A {@link Review} is made of these.
 *
 * <pre>{@code
 * marks.decide(review.id(), List.of(Decision.of(Answer.NO, hit.place()).by("Ann")));
 * }</pre>
 *
 * @param id tells it from all others, so that saving it twice is harmless
 * @param by who made it. Empty is a person too: the one who gives no name
 * @param time when it was made. One that is saved without gets the present time; in a history, only
 *     those from before faxgrep kept histories have none
 * @param answer what was said
 * @param place where, as the catalogue called it then
 * @param digest the {@linkplain Catalogue#digests digest} of its page, by which it follows that
 *     page. Without one, it gets that of the page which is at its place when it is saved
 * @param pixels what was there. Without them, they are cut from the catalogue
 * @param overrules whether it replaces everybody's earlier decisions on its place
 */
public record Decision(
    String id,
    String by,
    Optional<Instant> time,
    Answer answer,
    Place place,
    Optional<String> digest,
    Optional<Scan> pixels,
    boolean overrules) {

  /** What can be said of a place. */
  public enum Answer {
    /** It shows the mark. */
    YES,
    /** It does not. */
    NO,
    /** What this person said of it is taken back. */
    NONE
  }

  private static final int LONGEST_ID = 64;
  private static final Pattern DIGEST =
      Pattern.compile("[1-9]\\d{0,8}x[1-9]\\d{0,8}-\\p{XDigit}{32}");

  /** Brings the person's name to its one spelling, and refuses what could not be saved. */
  public Decision {
    by = by.isBlank() ? "" : SavedMark.oneLine(by, "a person's name");
    if (id.isEmpty() || id.length() > LONGEST_ID || id.chars().anyMatch(c -> c < ' ' || c > '~')) {
      throw new IllegalArgumentException(
          "a decision's id is 1 to " + LONGEST_ID + " characters of ASCII");
    }
    if (digest.isPresent() && !DIGEST.matcher(digest.get()).matches()) {
      throw new IllegalArgumentException(place + ": that is no page's digest; give it as it came");
    }
    if (pixels.isPresent()) {
      pixels = Optional.of(new Example(place, pixels.get()).pixels());
    }
  }

  /** A new decision on a place in the catalogue, by nobody in particular. */
  public static Decision of(Answer answer, Place place) {
    return create(answer, place, Optional.empty(), Optional.empty());
  }

  /** A new decision on a crop, whose page need not be in the catalogue. */
  public static Decision of(Answer answer, Example crop) {
    return create(answer, crop.place(), Optional.empty(), Optional.of(crop.pixels()));
  }

  /** A new decision on a place that was judged before, and may be gone. */
  public static Decision of(Answer answer, JudgedPlace judged) {
    return create(answer, judged.place(), judged.digest(), Optional.empty());
  }

  private static Decision create(
      Answer answer, Place place, Optional<String> digest, Optional<Scan> pixels) {
    return new Decision(
        UUID.randomUUID().toString(), "", Optional.empty(), answer, place, digest, pixels, false);
  }

  /** This decision, made by someone. */
  public Decision by(String person) {
    return new Decision(id, person, time, answer, place, digest, pixels, overrules);
  }

  /** This decision, as one that does or does not overrule. */
  public Decision overruling(boolean all) {
    return new Decision(id, by, time, answer, place, digest, pixels, all);
  }
}
