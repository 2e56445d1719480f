package dev.faxgrep.bench.timing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What one search command printed.
 *
 * @param answers one for each query that was answered, in order
 */
record Searches(List<Answer> answers) {
  /** A query's JSON lines. */
  record Answer(List<JsonNode> hits, JsonNode summary) {}

  static Searches of(List<JsonNode> lines) {
    List<Answer> answers = new ArrayList<>();
    List<JsonNode> hits = new ArrayList<>();
    for (JsonNode line : lines) {
      if (line.has("tookMs")) {
        answers.add(new Answer(List.copyOf(hits), line));
        hits.clear();
      } else {
        hits.add(line);
      }
    }
    return new Searches(answers);
  }

  /** The last answers alone: those before them only warmed Java up. */
  Searches last(int count) {
    return new Searches(answers.subList(Math.max(answers.size() - count, 0), answers.size()));
  }

  List<List<JsonNode>> hits() {
    return answers.stream().map(Answer::hits).toList();
  }

  double medianMillis() {
    return median(summary -> summary.get("tookMs").asDouble());
  }

  double medianPagesRead() {
    return median(summary -> summary.path("explain").path("pages read").asDouble(Double.NaN));
  }

  private double median(ToDoubleFunction<JsonNode> ofSummary) {
    double[] sorted =
        answers.stream().map(Answer::summary).mapToDouble(ofSummary).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
