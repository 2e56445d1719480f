package dev.faxgrep.app.pairs;

import dev.faxgrep.app.output.CsvTable;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.engine.metric.Metric;
import dev.faxgrep.search.Comparison;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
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

  /** Prints the distance between two images by the metric. */
  public void pair(Side a, Side b, double distance, Optional<String> damage) {
    BigDecimal rounded =
        BigDecimal.valueOf(distance).setScale(distance % 1 == 0 ? 0 : 6, RoundingMode.UP);
    String name = Objects.requireNonNull(metric).name().toLowerCase(Locale.ROOT);
    Fields fields = pair(a, b).put("distance", rounded).put("metric", name);
    damage.ifPresent(cause -> fields.put("damage", cause));
    print(fields, a + "  " + b + "  distance " + rounded.toPlainString());
  }

  /** Prints the verdict on two signatures. */
  public void pair(Side a, Side b, Comparison comparison) {
    print(pair(a, b), comparison, a + "  " + b);
  }

  private static Fields pair(Side a, Side b) {
    return Fields.ofType("pair").put("a", a.absolute()).put("b", b.absolute());
  }

  /** Prints the verdict on a signature from all of its references together. */
  public void overall(Side questioned, Comparison comparison) {
    int references = comparison.distances().size();
    Fields fields =
        Fields.ofType("overall").put("a", questioned.absolute()).put("references", references);
    print(fields, comparison, questioned + "  all " + references + " references");
  }

  private void print(Fields fields, Comparison comparison, String subject) {
    double distance = comparison.distance();
    String verdict = comparison.verdict().toString();
    fields.put("distance", distance, 6).put("verdict", verdict);
    comparison.reason().ifPresent(reason -> fields.put("reason", reason));
    comparison.damage().ifPresent(cause -> fields.put("damage", cause));
    comparison.caution().ifPresent(caution -> fields.put("caution", caution));
    String why =
        comparison.reason().map(reason -> ": " + reason).orElse("")
            + comparison.caution().map(caution -> ", though " + caution).orElse("");
    print(
        fields,
        String.format(Locale.ROOT, "%s  distance %.3f  %s%s", subject, distance, verdict, why));
  }

  private void print(Fields fields, String text) {
    if (json) {
      terminal.json(fields);
    } else if (table != null) {
      table.write(fields);
    } else {
      terminal.print(text);
    }
  }
}
