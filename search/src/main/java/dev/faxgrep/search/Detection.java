package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.PageMarks;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A place that looks like a signature, a stamp or a logo. No example of it was needed.
 *
 * @param kind what it looks like
 * @param place where it is
 * @param score from 0 to 1; higher is surer
 * @param confident whether it is more likely to be such a mark than not
 * @param label the page's Bates number, if a load file gave it one
 * @param damage what is wrong with the page, or else with its file
 */
public record Detection(
    Kind kind,
    Place place,
    double score,
    boolean confident,
    Optional<String> label,
    Optional<String> damage) {

  /** The order of lists: by file and page, and then from the top down. */
  static final Comparator<Detection> IN_READING_ORDER =
      Comparator.comparing(
              Detection::place,
              Comparator.comparing(Place::file)
                  .thenComparingInt(Place::page)
                  .thenComparingInt(place -> place.box().y())
                  .thenComparingInt(place -> place.box().x()))
          .thenComparing(Detection::kind);

  /** What a mark is. Later releases may add kinds. */
  public enum Kind {
    /** A name or a flourish, signed by hand. */
    SIGNATURE,
    /** The print of a rubber stamp or a seal. */
    STAMP,
    /** An emblem, as in a letterhead. */
    LOGO;

    /** The name in lower case, as the command prints it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The marks on a whole page that need not be in a catalogue, doubtful ones too, from the top
   * down. It takes a few milliseconds.
   *
   * @param file what their places call the page's file
   * @param page its number there
   */
  public static List<Detection> on(Scan scan, String file, int page) {
    return PageMarks.of(scan).marks().stream()
        .map(mark -> of(mark, file, page, Optional.empty(), Optional.empty()))
        .sorted(IN_READING_ORDER)
        .toList();
  }

  static Detection of(
      Detected mark, String file, int page, Optional<String> label, Optional<String> damage) {
    Place place = new Place(file, page, mark.box());
    return new Detection(
        Kind.values()[mark.kind()], place, mark.score(), mark.confident(), label, damage);
  }
}
