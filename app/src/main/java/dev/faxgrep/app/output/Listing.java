package dev.faxgrep.app.output;

import dev.faxgrep.search.Hit;
import dev.faxgrep.search.HitCount;
import dev.faxgrep.search.Mode;
import java.util.List;
import java.util.stream.Stream;

/** What a search lists of its hits. */
public enum Listing {
  /** Each hit, best first. */
  HITS,
  /** The number of hits of each page that has any, in order of file and page. */
  COUNTS,
  /** Each file with a hit once, in the order of their best hits. */
  FILES;

  /** The columns of its CSV. */
  public List<String> columns(Mode mode, boolean labelled) {
    return switch (this) {
      case HITS -> Fields.hitColumns(mode, labelled);
      case COUNTS ->
          labelled
              ? List.of("query", "file", "page", "hits", "label")
              : List.of("query", "file", "page", "hits");
      case FILES -> List.of("file");
    };
  }

  /** Its lines for the hits of a query. */
  public Stream<Fields> rows(String query, List<Hit> hits, Mode mode) {
    return switch (this) {
      case HITS -> hits.stream().map(hit -> Fields.ofHit(query, hit, mode));
      case COUNTS -> HitCount.of(hits).stream().map(count -> ofCount(query, count));
      case FILES ->
          hits.stream().map(Hit::file).distinct().map(f -> Fields.ofType("file").put("file", f));
    };
  }

  private static Fields ofCount(String query, HitCount count) {
    Fields fields =
        Fields.ofType("count")
            .put("query", query)
            .put("file", count.file())
            .put("page", count.page())
            .put("hits", count.hits());
    count.label().ifPresent(label -> fields.put("label", label));
    return fields;
  }
}
