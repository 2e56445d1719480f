package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Detection;
import dev.faxgrep.search.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A mark that was detected on a page of the catalogue. It takes under a kilobyte.
 *
 * @param page the page's id
 * @param index its index among that page's marks, or -1 if the catalogue does not hold them
 * @param vector its {@link MarkVectors vector}
 */
@SuppressWarnings("ArrayRecordComponent") // Sightings are never compared.
record Sighting(int page, int index, PageRecord record, Detected mark, byte[] vector) {
  /**
   * The least score of a sighting. That it recurs makes up for some doubt, but print recurs too.
   */
  private static final double LEAST_SCORE = 0.3;

  /** The most sightings on a page, so that a drawing's symbols do not crowd out all else. */
  private static final int MOST_ON_A_PAGE = 8;

  /** All in a catalogue, by file and page: an order that does not depend on how it was indexed. */
  static List<Sighting> all(Job job) throws IOException {
    int[] ids = job.reader().pages().stream().toArray();
    List<List<Sighting>> byPage = new ArrayList<>(Collections.nCopies(ids.length, List.of()));
    BitSet old = job.reader().pagesToUpgrade();
    job.forEach(
        "Reading pages",
        ids.length,
        (cursor, i) -> byPage.set(i, on(cursor, ids[i], !old.get(ids[i]))));
    return byPage.stream()
        .flatMap(List::stream)
        .sorted(
            Comparator.comparing((Sighting s) -> s.record.file())
                .thenComparingInt(s -> s.record.number()))
        .toList();
  }

  /** The nets look at the pixels of a page whose marks the catalogue does not hold. */
  private static List<Sighting> on(PageCursor cursor, int id, boolean indexed) throws IOException {
    PageMarks found =
        indexed ? Objects.requireNonNull(cursor.marks(id)) : PageMarks.of(cursor.scan(id));
    PageRecord record = cursor.record(id).withTurns(found.turns());
    List<Sighting> all =
        IntStream.range(0, found.marks().size())
            .mapToObj(
                i ->
                    new Sighting(
                        id, indexed ? i : -1, record, found.marks().get(i), found.vectors().get(i)))
            .filter(sighting -> sighting.mark.score() >= LEAST_SCORE)
            .sorted(Comparator.comparingDouble(sighting -> -sighting.mark.score()))
            .toList();
    List<Sighting> kept = new ArrayList<>();
    for (Sighting sighting : all) {
      if (kept.size() < MOST_ON_A_PAGE
          && kept.stream()
              .noneMatch(surer -> Groups.isWhole(surer.mark.box(), sighting.mark.box()))) {
        kept.add(sighting);
      }
    }
    return kept;
  }

  /** Its pixels, read again, as its page's print stands. */
  Scan ink(PageCursor cursor) throws IOException {
    return cursor.scan(page, mark.box()).rotate(-record.turns());
  }

  Detection.Kind kind() {
    return switch (mark.kind()) {
      case 0 -> Detection.Kind.SIGNATURE;
      case 1 -> Detection.Kind.STAMP;
      default -> Detection.Kind.LOGO;
    };
  }

  Place place() {
    return new Place(record.file(), record.number(), mark.box());
  }
}
