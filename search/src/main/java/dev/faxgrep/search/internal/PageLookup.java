package dev.faxgrep.search.internal;

import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Place;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Finds pages by their files and numbers, and reads each file's list once. For one thread. */
public final class PageLookup {

  private final CatalogueReader reader;
  private final PageCursor cursor;
  private final Map<String, Map<Integer, Integer>> files = new HashMap<>();

  public PageLookup(CatalogueReader reader) {
    this.reader = reader;
    this.cursor = reader.cursor();
  }

  /** The id of the page that a place is on, or -1 if there is none. */
  public int idOf(Place place) throws IOException {
    Map<Integer, Integer> ids = files.get(place.file());
    if (ids == null) {
      ids = new HashMap<>();
      for (int id : reader.pages(place.file()).stream().toArray()) {
        ids.put(cursor.record(id).number(), id);
      }
      files.put(place.file(), ids);
    }
    return ids.getOrDefault(place.page(), -1);
  }
}
