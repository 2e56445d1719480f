package dev.faxgrep.app.output;

import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.HitCount;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.SearchOptions;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a search lists of its hits. */
public enum Listing {
  /** Each hit, best first. */
  HITS,
  /** The number of hits of each page that has any, in order of file and page. */
  COUNTS,
  /** Each file with a hit once, in the order of their best hits. */
  FILES,
  /** The same for the documents of productions, and for the files that are in none. */
  DOCUMENTS;

  /** The columns of its CSV. */
  public List<String> columns(Mode mode, boolean labelled) {
    return switch (this) {
      case HITS -> Fields.hitColumns(mode, labelled);
      case COUNTS ->
          labelled
              ? List.of("query", "file", "page", "hits", "label")
              : List.of("query", "file", "page", "hits");
      case FILES -> List.of("file");
      case DOCUMENTS -> List.of("document", "file");
    };
  }

  /** Its lines for the hits of a query, some of which may be {@code disputed}. */
  public Stream<Fields> rows(String query, List<Hit> hits, Mode mode, Predicate<Hit> disputed) {
    return switch (this) {
      case HITS ->
          hits.stream()
              .map(hit -> Fields.ofHit(query, hit, mode).flag("disputed", disputed.test(hit)));
      case COUNTS -> {
        Map<Map.Entry<String, Integer>, Hit> onPage = new HashMap<>();
        hits.forEach(hit -> onPage.put(Map.entry(hit.file(), hit.page()), hit));
        yield HitCount.of(hits).stream()
            .map(
                count ->
                    ofCount(query, count)
                        .notes(
                            Objects.requireNonNull(
                                onPage.get(Map.entry(count.file(), count.page())))));
      }
      case FILES, DOCUMENTS -> {
        Map<String, Hit> best = new LinkedHashMap<>();
        hits.forEach(hit -> best.putIfAbsent(nameOf(hit), hit));
        yield best.values().stream().map(this::ofFile);
      }
    };
  }

  /** Its lines for the documents, or else the files, that have none of some hits. */
  public List<Fields> without(List<Hit> hits, Catalogue catalogue, SearchOptions options)
      throws IOException {
    return this == DOCUMENTS
        ? catalogue.documentsWithout(hits, options).stream().map(Fields::ofDocument).toList()
        : catalogue.filesWithout(hits, options).stream().map(Fields::ofFile).toList();
  }

  /** What a list of files or of documents calls the one that a hit is in. */
  String nameOf(Hit hit) {
    return documentOf(hit).orElse(hit.file());
  }

  private Optional<String> documentOf(Hit hit) {
    return hit.document().filter(unused -> this == DOCUMENTS);
  }

  private Fields ofFile(Hit best) {
    Fields fields = Fields.ofDocument(documentOf(best), best.file());
    best.damage().ifPresent(damage -> fields.put("damage", damage));
    return fields;
  }

  private static Fields ofCount(String query, HitCount count) {
    return Fields.ofType("count")
        .put("query", query)
        .put("file", count.file())
        .put("page", count.page())
        .put("hits", count.hits());
  }
}
