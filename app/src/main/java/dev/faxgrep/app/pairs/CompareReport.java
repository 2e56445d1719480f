package dev.faxgrep.app.pairs;

import dev.faxgrep.app.output.CsvTable;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.engine.metric.Metric;
import dev.faxgrep.search.Comparison;
import dev.faxgrep.search.Verdict;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints the results of {@code compare} as text, JSON Lines or CSV. */
public final class CompareReport {
  private final Terminal terminal;
  private final @Nullable Metric metric;
  private final boolean json;
  private final @Nullable CsvTable table;

  /** A report of distances by a metric, or between signatures if there is none. */
  public CompareReport(Terminal terminal, @Nullable Metric metric, boolean json, boolean csv) {
    this.terminal = terminal;
    this.metric = metric;
    this.json = json;
    List<String> columns = List.of("a", "b", "distance", metric == null ? "verdict" : "metric");
    table = csv ? terminal.csv(columns) : null;
  }

  /** Prints the distance between two images. */
  public void pair(Path a, Path b, double distance) {
    Fields fields = Fields.ofType("pair").put("a", absolute(a)).put("b", absolute(b));
    print(fields, distance, a + "  " + b);
  }

  /** Prints the verdict on a signature from all of its references together. */
  public void overall(Path questioned, Comparison comparison) {
    int references = comparison.distances().size();
    Fields fields =
        Fields.ofType("overall").put("a", absolute(questioned)).put("references", references);
    print(fields, comparison.distance(), questioned + "  all " + references + " references");
  }

  private void print(Fields fields, double distance, String subject) {
    String text;
    if (metric == null) {
      Verdict verdict = Verdict.of(distance);
      fields.put("distance", distance, 6).put("verdict", verdict.toString());
      text = String.format(Locale.ROOT, "%s  distance %.3f  %s", subject, distance, verdict);
    } else {
      BigDecimal rounded =
          BigDecimal.valueOf(distance).setScale(distance % 1 == 0 ? 0 : 6, RoundingMode.UP);
      fields.put("distance", rounded).put("metric", metric.name().toLowerCase(Locale.ROOT));
      text = subject + "  distance " + rounded.toPlainString();
    }
    if (json) {
      terminal.json(fields);
    } else if (table != null) {
      table.write(fields);
    } else {
      terminal.print(text);
    }
  }

  private static String absolute(Path file) {
    return file.toAbsolutePath().normalize().toString();
  }
}
