package dev.faxgrep.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Bates numbers that a load file gives to one image file.
 *
 * @param rows the label of each row that names the file, in order
 * @param span how many numbers a lone row stands for. If the file has just so many pages, they are
 *     numbered on from its label; if not, that label is the document's, and each page has it.
 */
public record Labels(List<String> rows, long span) implements Serializable {
  /**
   * A prefix, the number that counts, and a suffix. That is the last number, unless that is a digit
   * or two in a suffix such as {@code -CONF2}.
   */
  private static final Pattern NUMBERED =
      Pattern.compile("(.*?)(\\d{1,18})(\\D*+|(?<=\\d{3})[^\\p{L}\\d]\\D*[\\p{L} ]\\d\\d?\\D*+)");

  /** The label of each page that has one, for a file of so many pages. */
  public Map<Integer, String> byPage(int pages) {
    Map<Integer, String> labels = new HashMap<>();
    for (int page = 1; page <= pages; page++) {
      if (rows.size() == 1) {
        labels.put(page, span == pages ? plus(rows.get(0), page - 1) : rows.get(0));
      } else if (page <= rows.size()) {
        labels.put(page, rows.get(page - 1));
      }
    }
    labels.values().removeIf(String::isEmpty);
    return labels;
  }

  /** Whether the rows fit a file of so many pages: one for them all, or one each. */
  public boolean fit(int pages) {
    return rows.size() == 1 || rows.size() == pages;
  }

  /** Changes whenever the rows do, and is the same in every run. */
  public long digest() {
    return UUID.nameUUIDFromBytes((span + "\n" + String.join("\n", rows)).getBytes(UTF_8))
        .getMostSignificantBits();
  }

  private static String plus(String label, int step) {
    Matcher parts = NUMBERED.matcher(label);
    if (!parts.matches()) {
      return label;
    }
    String number = Long.toString(Long.parseLong(parts.group(2)) + step);
    int zeros = Math.max(0, parts.group(2).length() - number.length());
    return parts.group(1) + "0".repeat(zeros) + number + parts.group(3);
  }

  /** How far one label lies after another, if they are of one series. */
  static OptionalLong gap(String label, String next) {
    Matcher from = NUMBERED.matcher(label);
    Matcher to = NUMBERED.matcher(next);
    return from.matches() && to.matches() && from.group(1).equals(to.group(1))
        ? OptionalLong.of(Long.parseLong(to.group(2)) - Long.parseLong(from.group(2)))
        : OptionalLong.empty();
  }
}
