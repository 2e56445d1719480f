package dev.faxgrep.search.internal.context;

import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.internal.PageLookup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Gives a search's hits what the catalogue knows of their pages, so that no mode has to. */
public final class HitNotes {

  private HitNotes() {}

  /**
   * The hits in the same order, with their labels, documents and damage. It looks each of their
   * files up, and reads the list of its pages if it is damaged or any page has a label.
   */
  public static List<Hit> add(List<Hit> hits, CatalogueReader reader) throws IOException {
    Map<String, String> problems =
        reader.problems(hits.stream().map(Hit::file).collect(Collectors.toSet()));
    boolean labelled = reader.hasLabels();
    if (!labelled && problems.isEmpty()) {
      return hits;
    }
    PageLookup pages = new PageLookup(reader);
    PageCursor cursor = reader.cursor();
    List<Hit> noted = new ArrayList<>(hits.size());
    for (Hit hit : hits) {
      String problem = problems.get(hit.file());
      int id = labelled || problem != null ? pages.idOf(hit.place()) : -1;
      if (id < 0) {
        noted.add(hit);
        continue;
      }
      PageRecord page = cursor.record(id);
      Hit withLabel = page.label() == null ? hit : hit.withLabel(page.label());
      withLabel = page.document() == null ? withLabel : withLabel.withDocument(page.document());
      String damage = page.damage() == null ? problem : page.damage();
      noted.add(damage == null ? withLabel : withLabel.withDamage(damage));
    }
    return Collections.unmodifiableList(noted);
  }
}
