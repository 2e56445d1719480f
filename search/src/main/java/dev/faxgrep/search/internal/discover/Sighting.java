package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.Detected;
import dev.faxgrep.engine.internal.detect.Detector;
import dev.faxgrep.engine.internal.discover.Shape;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Detection;
import dev.faxgrep.search.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A mark that was detected on a page of the catalogue. It takes under a kilobyte.
 *
 * @param page the page's id
 */
record Sighting(int page, PageRecord record, Detected mark, Shape shape) {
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
    job.forEach("Reading pages", ids.length, (cursor, i) -> byPage.set(i, on(cursor, ids[i])));
    return byPage.stream()
        .flatMap(List::stream)
        .sorted(
            Comparator.comparing((Sighting s) -> s.record.file())
                .thenComparingInt(s -> s.record.number()))
        .toList();
  }

  /** A page in format 1 or 2 holds no marks, so the detector looks at its pixels. */
  private static List<Sighting> on(PageCursor cursor, int id) throws IOException {
    List<Detected> stored = cursor.detections(id);
    List<Detected> marks =
        (stored == null ? Detector.standard().detect(cursor.scan(id)) : stored)
            .stream()
                .filter(mark -> mark.score() >= LEAST_SCORE)
                .sorted(Comparator.comparingDouble(Detected::score).reversed())
                .toList();
    PageRecord record = cursor.record(id);
    List<Sighting> sightings = new ArrayList<>();
    for (Detected mark : marks) {
      Box box = mark.box();
      if (sightings.size() < MOST_ON_A_PAGE
          && sightings.stream().noneMatch(surer -> Groups.isWhole(surer.mark.box(), box))) {
        sightings.add(new Sighting(id, record, mark, new Shape(cursor.scan(id, box), box)));
      }
    }
    return sightings;
  }

  /** Its pixels, read again. */
  Scan ink(PageCursor cursor) throws IOException {
    return cursor.scan(page, mark.box());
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
