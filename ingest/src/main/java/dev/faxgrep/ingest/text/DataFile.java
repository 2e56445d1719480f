package dev.faxgrep.ingest.text;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A Concordance {@code .dat} file: a heading, and a row for each document, with the character 20
 * between its fields and a thorn around each. Other delimiters and quotes will do. Columns have no
 * fixed names, so they are told by what is in them.
 */
final class DataFile {
  /**
   * One document.
   *
   * @param line its place among the rows, from 1
   */
  record Row(long line, List<String> fields) {
    String get(int column) {
      return column >= 0 && column < fields.size() ? fields.get(column) : "";
    }
  }

  private static final String DELIMITERS = "\u0014\u00B6|\t;,";
  private static final Pattern FIRST_NUMBER =
      Pattern.compile(
          "(?i)(?!.*(att|end|family|parent)).*((beg|start|first).*(bates|doc|no|num|prod)|(bates|prod|doc).*(beg|start)|control|doc.?id|^bates.?(no|number)?$).*");
  private static final Pattern TEXT_HEADING = Pattern.compile("(?i).*(text|ocr).*");
  private static final Pattern OWN_TEXT =
      Pattern.compile("(?i)((extracted|full|ocr|doc|document)[ _]?)?text|ocr");

  /** The lines and the characters by which the delimiter and the quote are told. */
  private static final int SAMPLE_LINES = 20;

  private static final int SAMPLE_CHARACTERS = 1 << 14;

  /** Whether it has Concordance's own delimiter, and so can be no other program's table. */
  final boolean concordance;

  private final Row heading;
  private final List<Row> rows;

  private DataFile(List<Row> all, boolean concordance) {
    this.concordance = concordance;
    heading =
        all.stream()
            .limit(SAMPLE_LINES)
            .filter(
                row ->
                    row.fields.size() > 1
                        && row.fields.stream().anyMatch(FIRST_NUMBER.asMatchPredicate()))
            .findFirst()
            .orElse(new Row(0, List.of()));
    rows =
        all.stream()
            .filter(row -> row.line > heading.line && !row.fields.equals(heading.fields))
            .toList();
  }

  static DataFile parse(String text) throws IOException {
    String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS));
    int delimiter =
        sample.indexOf('\u0014') >= 0
            ? '\u0014'
            : commonest(sample.chars().filter(c -> DELIMITERS.indexOf(c) >= 0), ',');
    // The thorn is another letter in each code page, so the quote is whatever starts most lines.
    IntStream starts =
        sample
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .mapToInt(line -> line.charAt(0));
    int quote =
        commonest(starts.filter(c -> c != delimiter && (c > 127 || c == '"' || c == '^')), '"');
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter((char) delimiter)
            .setQuote((char) quote)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .setTrailingData(true)
            .setLenientEof(true)
            .get();
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> fields = record.stream().map(ImageRow::trim).toList();
        if (!fields.stream().allMatch(String::isEmpty)) {
          rows.add(new Row(record.getRecordNumber(), fields));
        }
      }
    } catch (UncheckedIOException e) {
      throw new Refusal("its quotes make no sense; export the load file again");
    }
    return new DataFile(rows, delimiter == '\u0014');
  }

  private static int commonest(IntStream characters, int otherwise) {
    return characters
        .boxed()
        .collect(Collectors.groupingBy(c -> c, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(otherwise);
  }

  /** Whether the start of a file is that of a load file. Many programs have {@code .dat} files. */
  static boolean startsAt(String head) throws IOException {
    return head.lines().findFirst().orElse("").indexOf('\0') < 0
        && (head.matches("(?s)[^\\x00-\\x08]*?(\\P{ASCII})\\x14\\1.*")
            || parse(head).heading.line > 0);
  }

  List<Row> rows() {
    return rows;
  }

  /** The column that has the most of some first Bates numbers, or -1 if none has any. */
  int columnOf(Set<String> numbers) {
    return best(
        column ->
            rows.stream().map(row -> row.get(column)).filter(numbers::contains).distinct().count(),
        FIRST_NUMBER);
  }

  /** The column of the first Bates numbers by its heading, or else the first. */
  int numberColumn() {
    return Math.max(0, headed(FIRST_NUMBER));
  }

  /**
   * The column of the paths of text files, or -1. A native file, or a file's name, may be one too.
   */
  int textPathColumn() {
    int column = best(c -> count(c, path -> path.matches("(?is).*\\.txt")), TEXT_HEADING);
    boolean other =
        heading.line > 0
            && !TEXT_HEADING.matcher(heading.get(column)).matches()
            && 2 * count(column, path -> path.matches("(?is).*\\.txt")) < rows.size();
    return other ? -1 : column;
  }

  /** The column that holds the text itself, or -1. */
  int textColumn() {
    return textPathColumn() < 0 ? headed(OWN_TEXT) : -1;
  }

  /** The column of the paths of scans, or -1. */
  int imageColumn(Predicate<String> exists) {
    return best(
        column -> count(column, path -> FileKind.isPromisedBy(path) && exists.test(path)),
        Pattern.compile("(?i).*(image|pdf|path|link).*"));
  }

  private long count(int column, Predicate<String> kind) {
    return rows.stream().map(row -> row.get(column)).filter(kind).count();
  }

  private int headed(Pattern name) {
    return IntStream.range(0, heading.fields.size())
        .filter(column -> name.matcher(heading.get(column)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** Of the columns with a score above 0: one whose heading fits, then the best, then the first. */
  private int best(IntToLongFunction score, Pattern name) {
    int best = -1;
    long highest = 0;
    for (int column = rows.stream().mapToInt(row -> row.fields.size()).max().orElse(0) - 1;
        column >= 0;
        column--) {
      long value = score.applyAsLong(column);
      value += value > 0 && name.matcher(heading.get(column)).matches() ? Integer.MAX_VALUE : 0;
      if (value > 0 && value >= highest) {
        highest = value;
        best = column;
      }
    }
    return best;
  }
}
