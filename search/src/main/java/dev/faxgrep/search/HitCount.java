package dev.faxgrep.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How many hits a page has.
 *
 * @param file the absolute path that the file was indexed under
 * @param page the page of that file, from 1
 * @param hits its hits, at least 1
 * @param label the page's Bates number, if it has one
 */
public record HitCount(String file, int page, int hits, Optional<String> label) {
  /** The count of each page that has any of these hits, in order of file and page. */
  public static List<HitCount> of(List<Hit> hits) {
    Map<Hit, Integer> pages =
        new TreeMap<>(Comparator.comparing(Hit::file).thenComparingInt(Hit::page));
    hits.forEach(hit -> pages.merge(hit, 1, Integer::sum));
    List<HitCount> counts = new ArrayList<>();
    pages.forEach((hit, n) -> counts.add(new HitCount(hit.file(), hit.page(), n, hit.label())));
    return List.copyOf(counts);
  }
}
