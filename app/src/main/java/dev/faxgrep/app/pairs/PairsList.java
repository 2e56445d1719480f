package dev.faxgrep.app.pairs;

import dev.faxgrep.app.output.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Finds the columns {@code a} and {@code b} in a table as a spreadsheet saved it.
 *
 * <p>The header is the first line in which some separator gives both names, and that settles the
 * separator. Each row is parsed on its own, so that a stray quote spoils one row and not the rest.
 */
public final class PairsList {
  /** The header is looked for in this many lines that are not blank. */
  private static final int MAX_TITLE_LINES = 100;

  /** A row may take this many lines, when quoted cells have line breaks in them. */
  private static final int MAX_ROW_LINES = 30;

  private static final int MAX_ROW_LENGTH = 1 << 16;
  private static final int MAX_ROWS = 500_000;
  private static final String SEPARATORS = "\t,;|";
  private static final Pattern DECLARED_SEPARATOR =
      Pattern.compile("\"?sep=([^\"\\r\\n])", Pattern.CASE_INSENSITIVE);

  /** A row of the list that is not blank. */
  public sealed interface Row {
    /** The line that the row starts on, counted from 1. */
    int line();
  }

  /** A row with two file names. */
  public record Names(int line, String a, String b) implements Row {}

  /** A row without, and what is wrong with it. */
  public record Bad(int line, String cause) implements Row {}

  private record Header(int index, CSVFormat format, int a, int b) {}

  /** The cells of a row, and the index of the line after it. */
  private record Cells(List<String> values, int end) {
    String get(int column) {
      return column < values.size() ? values.get(column) : "";
    }
  }

  private final List<String> lines;

  private PairsList(String text) {
    lines = text.lines().toList();
  }

  /**
   * The rows below the header.
   *
   * @throws IOException if there is no header, or too many rows
   */
  static List<Row> parse(String text) throws IOException {
    if (text.lines().count() > 4L * MAX_ROWS) {
      throw tooLong();
    }
    PairsList list = new PairsList(text);
    return list.rows(list.header());
  }

  private Header header() throws IOException {
    String separators = SEPARATORS;
    int tried = 0;
    for (int index = 0; index < lines.size() && tried < MAX_TITLE_LINES; index++) {
      Matcher declared = DECLARED_SEPARATOR.matcher(lines.get(index));
      if (declared.lookingAt()) {
        separators = declared.group(1) + SEPARATORS;
      }
      tried += lines.get(index).isBlank() ? 0 : 1;
      for (int i = 0; i < separators.length() && !lines.get(index).isBlank(); i++) {
        Optional<Header> header = header(index, separators.charAt(i));
        if (header.isPresent()) {
          return header.get();
        }
      }
    }
    throw new IOException(
        "no header was found; start the list with the line a,b and put two file names on each line"
            + " below it");
  }

  private Optional<Header> header(int index, char separator) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    Cells cells = cells(index, format).orElse(new Cells(List.of(), index));
    List<String> names = cells.values.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    int a = names.indexOf("a");
    int b = names.indexOf("b");
    if (a < 0 || b < 0) {
      return Optional.empty();
    }
    if (a != names.lastIndexOf("a") || b != names.lastIndexOf("b")) {
      throw new IOException(
          "line " + (index + 1) + ": the header has a or b twice; rename the other column");
    }
    return Optional.of(new Header(cells.end - 1, format, a, b));
  }

  private List<Row> rows(Header header) throws IOException {
    List<Row> rows = new ArrayList<>();
    int index = header.index + 1;
    while (index < lines.size()) {
      int line = index + 1;
      Optional<Cells> cells = cells(index, header.format);
      index = cells.map(Cells::end).orElse(line);
      if (cells.isEmpty()) {
        rows.add(new Bad(line, "a quote is out of place, or the row is far too long; retype it"));
      } else {
        row(line, cells.get(), header).ifPresent(rows::add);
      }
      if (rows.size() > MAX_ROWS) {
        throw tooLong();
      }
    }
    return rows;
  }

  /** The row, unless it is blank or the header again. */
  private static Optional<Row> row(int line, Cells cells, Header header) {
    String a = cells.get(header.a);
    String b = cells.get(header.b);
    if (cells.values.stream().allMatch(String::isEmpty)
        || (a.equalsIgnoreCase("a") && b.equalsIgnoreCase("b"))) {
      return Optional.empty();
    }
    if (a.isEmpty() || b.isEmpty()) {
      String column = a.isEmpty() ? "a" : "b";
      return Optional.of(
          new Bad(
              line, "column " + column + " is empty; give two files, separated as in the header"));
    }
    return Optional.of(new Names(line, a, b));
  }

  /** The row that starts on a line, unless its quotes make no sense. */
  private Optional<Cells> cells(int index, CSVFormat format) {
    if (lines.get(index).isEmpty()) {
      return Optional.of(new Cells(List.of(), index + 1));
    }
    StringBuilder text = new StringBuilder();
    for (int end = index; end < Math.min(lines.size(), index + MAX_ROW_LINES); end++) {
      String line = lines.get(end);
      if (text.length() + line.length() > MAX_ROW_LENGTH) {
        break;
      }
      text.append(line).append('\n');
      if (end == index || line.indexOf('"') >= 0) {
        Optional<List<String>> values = split(text.toString(), format);
        if (values.isPresent()) {
          return Optional.of(new Cells(values.get(), end + 1));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<List<String>> split(String row, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(row, format)) {
      List<CSVRecord> records = parser.getRecords();
      return records.size() == 1
          ? Optional.of(records.get(0).stream().map(PairsList::trim).toList())
          : Optional.empty();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** A cell without what cannot be seen at its ends. */
  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isInvisible(cell.charAt(from))) {
      from++;
    }
    while (from < to && isInvisible(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isInvisible(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }

  private static IOException tooLong() {
    return new IOException(
        "a list may have " + Terminal.count(MAX_ROWS, "row") + "; split it into several");
  }
}
