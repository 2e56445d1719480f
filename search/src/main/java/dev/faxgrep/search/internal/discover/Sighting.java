package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.discover.Shape;
import dev.faxgrep.engine.internal.discover.Standout;
import dev.faxgrep.engine.internal.discover.Standouts;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Something that stands out on a page of the catalogue. It takes under a kilobyte.
 *
 * @param page the page's id
 */
record Sighting(int page, PageRecord record, Standout standout, Shape shape) {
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

  private static List<Sighting> on(PageCursor cursor, int id) throws IOException {
    PageRecord record = cursor.record(id);
    Box bounds = record.bounds();
    Scan page = cursor.scan(id);
    List<Sighting> sightings = new ArrayList<>();
    for (Standout standout : Standouts.of(page)) {
      Scan ink = standout.ink(page.crop(standout.region(bounds)), bounds);
      sightings.add(new Sighting(id, record, standout, new Shape(ink, standout.box())));
    }
    return sightings;
  }

  /** Its own ink, read again. */
  Scan ink(PageCursor cursor) throws IOException {
    return standout.ink(cursor.scan(page, standout.region(record.bounds())), record.bounds());
  }

  Place place() {
    return new Place(record.file(), record.number(), standout.box());
  }
}
