package dev.faxgrep.app.cli;

import dev.faxgrep.search.Place;
import dev.faxgrep.search.SearchResult;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts into words what {@code --explain} says of a search. */
final class Explained {
  private Explained() {}

  /** A line for the work, and one for each hit whose stages are known. */
  static List<String> lines(String query, SearchResult result, double millis) {
    String counts =
        result.counts().entrySet().stream()
            .map(c -> String.format(Locale.ROOT, "%s %,d", c.getKey(), c.getValue()))
            .collect(Collectors.joining("; "));
    String kernels = result.explanation().kernels();
    String way = result.explanation().way();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s: %s; %s%s kernels; time %.1f ms",
            query,
            counts,
            way.isEmpty() ? "" : "by " + way + "; ",
            kernels,
            millis));
    result.explanation().stages().forEach((place, measures) -> lines.add(line(place, measures)));
    return lines;
  }

  private static String line(Place place, Map<String, Double> measures) {
    return measures.entrySet().stream()
        .map(
            m ->
                m.getKey()
                    + " "
                    + BigDecimal.valueOf(m.getValue()).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining("; ", place + ": ", ""));
  }
}
