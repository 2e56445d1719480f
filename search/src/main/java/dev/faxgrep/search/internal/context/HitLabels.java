package dev.faxgrep.search.internal.context;

import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.search.Hit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a search's hits the labels of their pages, so that no mode has to. */
final class HitLabels {
  private HitLabels() {}

  /** The hits in the same order. Linear in the pages of their files, if any page has a label. */
  static List<Hit> add(List<Hit> hits, CatalogueReader reader) throws IOException {
    if (!reader.hasLabels()) {
      return hits;
    }
    Map<String, Map<Integer, String>> files = new HashMap<>();
    List<Hit> labelled = new ArrayList<>(hits.size());
    for (Hit hit : hits) {
      Map<Integer, String> labels = files.get(hit.file());
      if (labels == null) {
        labels = reader.labels(hit.file());
        files.put(hit.file(), labels);
      }
      String label = labels.get(hit.page());
      labelled.add(label == null ? hit : hit.withLabel(label));
    }
    return Collections.unmodifiableList(labelled);
  }
}
