package dev.faxgrep.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The largest distance of an approximate hit: a number, or a share of the query's ink. */
public final class ErrorBudget {
  /** 15% of the query's black pixels. */
  public static final ErrorBudget DEFAULT = parse("15%");

  private static final BigDecimal MAX = BigDecimal.valueOf(1_000_000_000);

  private final BigDecimal amount;
  private final boolean percent;

  private ErrorBudget(BigDecimal amount, boolean percent) {
    this.amount = amount.stripTrailingZeros();
    this.percent = percent;
  }

  /** A budget of this much in all. */
  public static ErrorBudget of(int distance) {
    return parse(Integer.toString(distance));
  }

  /** Reads {@code 40}, {@code 15%} or {@code 2.5%}. */
  public static ErrorBudget parse(String text) {
    if (!text.matches("\\d{1,12}((\\.\\d{1,12})?%)?")) {
      throw new IllegalArgumentException(
          "'" + text + "' is no error budget; give a whole number like 40, or a share like 15%");
    }
    return new ErrorBudget(new BigDecimal(text.replace("%", "")), text.endsWith("%"));
  }

  /** The budget for a query with this many black pixels, rounded down, and at most a billion. */
  int forInk(long ink) {
    BigDecimal budget =
        percent ? amount.multiply(BigDecimal.valueOf(ink)).movePointLeft(2) : amount;
    return budget.min(MAX).setScale(0, RoundingMode.FLOOR).intValueExact();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ErrorBudget budget && toString().equals(budget.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    return amount.toPlainString() + (percent ? "%" : "");
  }
}
