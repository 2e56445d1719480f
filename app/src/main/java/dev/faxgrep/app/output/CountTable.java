package dev.faxgrep.app.output;

import dev.faxgrep.search.Count;
import dev.faxgrep.search.PageInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The forms of a count, for the command and the server. */
public final class CountTable {
  private final Count count;

  /** The forms of one count. */
  public CountTable(Count count) {
    this.count = count;
  }

  /** The fields of each place of a sheet, counted or doubtful. */
  public static List<Fields> places(Count.Sheet sheet) {
    List<Fields> lines = new ArrayList<>();
    for (Count.Item item : sheet.items()) {
      Fields fields =
          item.counted()
              ? Fields.ofType("symbol").put("name", item.name())
              : Fields.ofType("doubtful").put("names", item.names());
      fields
          .put("file", item.place().file())
          .put("page", item.place().page())
          .box(item.place().box())
          .put("distance", item.distance(), 3)
          .flag("decided", item.decided());
      sheet.page().label().ifPresent(label -> fields.put("label", label));
      sheet.damage().ifPresent(damage -> fields.put("damage", damage));
      lines.add(fields);
    }
    return lines;
  }

  /** The total of each symbol. */
  public List<Fields> totals() {
    return count.names().stream()
        .map(name -> Fields.ofType("total").put("name", name).put("count", count.total(name)))
        .toList();
  }

  /**
   * The table for a spreadsheet: a row for each sheet and for the totals, and a column a symbol.
   */
  public void writeCsv(Function<List<String>, CsvTable> start) {
    boolean damaged = count.sheets().stream().anyMatch(sheet -> sheet.damage().isPresent());
    List<String> columns = new ArrayList<>(List.of("file", "page"));
    columns.addAll(count.names());
    columns.addAll(damaged ? List.of("doubtful", "damage") : List.of("doubtful"));
    CsvTable table = start.apply(columns);
    for (Count.Sheet sheet : count.sheets()) {
      List<Object> row = new ArrayList<>(List.of(sheet.page().file(), sheet.page().page()));
      row.addAll(numbers(List.of(sheet)));
      row.add(sheet.damage().orElse(""));
      table.write(row.subList(0, columns.size()));
    }
    List<Object> totals = new ArrayList<>(List.of("total", ""));
    totals.addAll(numbers(count.sheets()));
    totals.add("");
    table.write(totals.subList(0, columns.size()));
  }

  /** The count of each symbol on some sheets, and then that of the doubtful places. */
  private List<Integer> numbers(List<Count.Sheet> sheets) {
    List<Integer> numbers = new ArrayList<>();
    count
        .names()
        .forEach(name -> numbers.add(sheets.stream().mapToInt(sheet -> sheet.count(name)).sum()));
    numbers.add(sheets.stream().mapToInt(Count.Sheet::doubtful).sum());
    return numbers;
  }

  /** The table for a terminal. Each row ends in its sheet, whose name may be of any length. */
  public List<String> lines() {
    List<String> heads = new ArrayList<>(count.names());
    heads.add("doubtful");
    List<Integer> totals = numbers(count.sheets());
    int[] widths = new int[heads.size()];
    Arrays.setAll(widths, i -> Math.max(width(heads.get(i)), width(totals.get(i))));
    List<String> lines = new ArrayList<>(List.of(line(heads, widths, "sheet")));
    for (Count.Sheet sheet : count.sheets()) {
      PageInfo page = sheet.page();
      String name =
          page.file()
              + "  page "
              + page.page()
              + page.label().map(label -> "  " + label).orElse("");
      lines.add(line(numbers(List.of(sheet)), widths, name));
    }
    lines.add(line(totals, widths, "total"));
    return lines;
  }

  private static String line(List<?> cells, int[] widths, String last) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      line.append(" ".repeat(widths[i] - width(cells.get(i)))).append(cells.get(i)).append("  ");
    }
    return line.append(last).toString();
  }

  private static int width(Object cell) {
    return (int) cell.toString().codePoints().count();
  }
}
