package dev.faxgrep.search;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The sizes on paper that a copy may have, each over the size of the query.
 *
 * @param low the least
 * @param high the greatest
 */
public record ScaleRange(double low, double high) {
  /** No copy is looked for that is more than so many times smaller or larger. */
  private static final int MOST = 20;

  private static final Pattern FORM = Pattern.compile("(\\d*\\.?\\d+)\\s*\\.\\.\\s*(\\d*\\.?\\d+)");

  /** Refuses a range that is empty, or reaches past a twentieth or twenty times. */
  public ScaleRange {
    if (!(low >= 1.0 / MOST && low <= high && high <= MOST)) {
      throw new IllegalArgumentException(
          "a scale must rise, within 0.05..%s, and %s..%s does not".formatted(MOST, low, high));
    }
  }

  /** Reads {@code LOW..HIGH}. */
  public static ScaleRange parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not LOW..HIGH, like 0.9..1.1");
    }
    return new ScaleRange(Double.parseDouble(parts.group(1)), Double.parseDouble(parts.group(2)));
  }

  /** The range as {@link #parse} reads it. */
  @Override
  public String toString() {
    return low + ".." + high;
  }
}
