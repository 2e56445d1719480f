package dev.faxgrep.bench.timing;

import java.io.PrintWriter;
import java.util.Locale;

/** Prints rows as soon as they are measured: a name, some figures, and what to compare them to. */
record Table(PrintWriter out) {
  /** A row of figures, each after the first with how many times the first it is. */
  void ratios(String name, double... figures) {
    StringBuilder cells = new StringBuilder();
    for (int i = 0; i < figures.length; i++) {
      cells.append(String.format(Locale.ROOT, "%12s", number(figures[i])));
      cells.append(i == 0 ? "" : String.format(Locale.ROOT, " %6.2fx", figures[i] / figures[0]));
    }
    line(name, cells.toString());
  }

  /** A row of one figure, which has no meaning if it is NaN. */
  void figure(String name, double figure) {
    ratios(name, figure);
  }

  /** A row of words. */
  void words(String name, String words) {
    line(name, String.format(Locale.ROOT, "%12s", words));
  }

  private void line(String name, String cells) {
    out.printf("%-56s%s%n", name, cells);
    out.flush();
  }

  private static String number(double value) {
    if (Double.isNaN(value)) {
      return "not run";
    }
    return String.format(Locale.ROOT, "%,." + (value >= 100 ? 0 : value >= 2 ? 1 : 3) + "f", value);
  }
}
