package dev.faxgrep.bench.timing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.engine.Box;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Where the marks of a folder of queries really are, from its {@code queries.tsv} (query, class,
 * source) and {@code truth.tsv} (class, role, file, x, y, width, height).
 */
final class Truth {
  /** A hit is right if it and the true box share this much of their union. */
  private static final double LEAST_OVERLAP = 0.25;

  private record Query(String kind, String source) {}

  private record Mark(String kind, boolean member, String file, Box box) {}

  private final Map<String, Query> queries = new HashMap<>();
  private final List<Mark> marks;

  private Truth(Path folder) throws IOException {
    for (String[] row : rows(folder.resolve("queries.tsv"))) {
      queries.put(row[0], new Query(row[1], row[2]));
    }
    marks =
        rows(folder.resolve("truth.tsv")).stream()
            .map(row -> new Mark(row[0], row[1].equals("member"), row[2], box(row)))
            .toList();
  }

  /** The truth of a set of queries, if it is a folder with both files. */
  static Optional<Truth> of(List<Path> set) throws IOException {
    Path folder = set.get(0);
    return Files.exists(folder.resolve("queries.tsv")) && Files.exists(folder.resolve("truth.tsv"))
        ? Optional.of(new Truth(folder))
        : Optional.empty();
  }

  /** The mean average precision over pages, each judged by its first hit. */
  double meanAveragePrecision(Searches searches) {
    Map<String, List<JsonNode>> hits = new HashMap<>();
    searches.answers().forEach(answer -> hits.put(name(answer.summary(), "query"), answer.hits()));
    return queries.entrySet().stream()
        .mapToDouble(q -> averagePrecision(q.getValue(), hits.getOrDefault(q.getKey(), List.of())))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** The query's own page, and pages with only a related mark, count neither way. */
  private double averagePrecision(Query query, List<JsonNode> hits) {
    List<Mark> ofKind = marks.stream().filter(mark -> mark.kind.equals(query.kind)).toList();
    Set<String> wanted = new HashSet<>();
    Set<String> judged = new HashSet<>();
    ofKind.forEach(mark -> (mark.member ? wanted : judged).add(mark.file));
    judged.removeAll(wanted);
    judged.add(query.source);
    wanted.remove(query.source);
    int rank = 0;
    int right = 0;
    double sum = 0;
    for (JsonNode hit : hits) {
      if (judged.add(name(hit, "file"))) {
        rank++;
        if (ofKind.stream().anyMatch(mark -> mark.member && isAt(hit, mark))) {
          right++;
          sum += (double) right / rank;
        }
      }
    }
    return sum / wanted.size();
  }

  private static boolean isAt(JsonNode hit, Mark mark) {
    Box box =
        new Box(
            hit.get("x").asInt(),
            hit.get("y").asInt(),
            hit.get("width").asInt(),
            hit.get("height").asInt());
    return name(hit, "file").equals(mark.file) && box.overlap(mark.box) >= LEAST_OVERLAP;
  }

  private static String name(JsonNode line, String field) {
    return Path.of(line.get(field).asText()).toFile().getName();
  }

  private static Box box(String[] row) {
    return new Box(
        Integer.parseInt(row[3]),
        Integer.parseInt(row[4]),
        Integer.parseInt(row[5]),
        Integer.parseInt(row[6]));
  }

  private static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .filter(line -> !line.isBlank())
        .map(line -> line.strip().split("\t", -1))
        .toList();
  }
}
