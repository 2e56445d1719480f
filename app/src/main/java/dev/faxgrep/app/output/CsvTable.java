package dev.faxgrep.app.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV as RFC 4180 has it, in which no text is a formula to a spreadsheet. */
public final class CsvTable {
  private static final List<String> RARE_COLUMNS = List.of("mirrored", "disputed", "damage");

  private final Appendable out;
  private final List<String> columns;

  /** Writes the header. */
  public CsvTable(Appendable out, List<String> columns) {
    this.out = out;
    this.columns = List.copyOf(columns);
    write(columns);
  }

  /** Writes a whole table. The fields that few rows have become further columns if any row does. */
  public static void write(Appendable out, List<String> columns, List<Fields> rows) {
    Stream<String> further =
        RARE_COLUMNS.stream()
            .filter(name -> !columns.contains(name))
            .filter(name -> rows.stream().anyMatch(row -> row.asMap().containsKey(name)));
    rows.forEach(new CsvTable(out, Stream.concat(columns.stream(), further).toList())::write);
  }

  /** Writes the fields that are columns. One that is missing stays empty. */
  public void write(Fields row) {
    write(columns.stream().map(c -> row.asMap().getOrDefault(c, "")).toList());
  }

  /** Writes a value for each column. */
  public void write(List<?> row) {
    print(row.stream().map(CsvTable::defuse).toArray());
  }

  /**
   * Puts an apostrophe before text that starts as a formula does. That goes for text after a
   * semicolon or tab too, as in many locales a spreadsheet starts a new cell there.
   */
  private static Object defuse(Object value) {
    return value instanceof String text
        ? text.replaceAll("(^|[;\t\r\n])(?=[\\s\"]*+[=+\\-@])", "$1'")
        : value;
  }

  private void print(Object[] values) {
    try {
      CSVFormat.RFC4180.printRecord(out, values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
