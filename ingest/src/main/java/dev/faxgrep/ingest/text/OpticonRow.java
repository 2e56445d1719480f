package dev.faxgrep.ingest.text;

import dev.faxgrep.ingest.codec.FileKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A row of an Opticon load file: Bates number, volume, image, three breaks, and the pages of the
 * document that starts there, as in {@code ABC0001,VOL1,IMAGES\001\ABC0001.TIF,Y,,,3}.
 *
 * @param line its place in the file, from 1
 * @param label the Bates number, or empty
 * @param image the path as it is written, or empty
 * @param pages the stated pages, or 0
 */
record OpticonRow(int line, String label, String image, int pages) {
  private static final int IMAGE = 2;
  private static final int FIELDS_AFTER_IMAGE = 4;

  /** Lines that are looked at to find the delimiter. */
  private static final int SAMPLE_LINES = 100;

  private static final Pattern PADDING =
      Pattern.compile("^[\\p{Z}\\p{C}]++|(?<![\\p{Z}\\p{C}])[\\p{Z}\\p{C}]++$");
  private static final Pattern HEADING =
      Pattern.compile("(?i)[\\p{L} _]*(path|file|image|location)[\\p{L} _]*");

  /** The rows of a text, less blank ones and a heading. A spreadsheet may have saved it. */
  static List<OpticonRow> parse(String text) {
    List<String> lines = text.lines().toList();
    String delimiter =
        Stream.of(",", ";", "\t", "|")
            .max(Comparator.comparingLong(candidate -> imagesFound(lines, candidate)))
            .orElseThrow();
    List<OpticonRow> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<String> fields = fields(lines.get(i), delimiter);
      OpticonRow row = of(i + 1, fields, delimiter);
      boolean blank = fields.stream().allMatch(field -> trim(field).isEmpty());
      boolean heading = HEADING.matcher(row.image).matches() || lines.get(i).matches("sep=.");
      if (!blank && !heading) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** Whether it has a path with the extension of a scan. */
  boolean namesScan() {
    return FileKind.isPromisedBy(image);
  }

  private static long imagesFound(List<String> lines, String delimiter) {
    return lines.stream()
        .filter(line -> !line.isBlank())
        .limit(SAMPLE_LINES)
        .filter(line -> of(0, fields(line, delimiter), delimiter).namesScan())
        .count();
  }

  private static OpticonRow of(int line, List<String> fields, String delimiter) {
    if (fields.size() <= IMAGE) {
      return new OpticonRow(line, "", "", 0);
    }
    // The format knows no quotes, so a comma in a path makes further fields.
    int last = IMAGE;
    while (last < fields.size() && !FileKind.isPromisedBy(trim(fields.get(last)))) {
      last++;
    }
    last = last + FIELDS_AFTER_IMAGE < fields.size() ? last : IMAGE;
    String image = trim(String.join(delimiter, fields.subList(IMAGE, last + 1)));
    int count = last + FIELDS_AFTER_IMAGE;
    String pages = count < fields.size() ? trim(fields.get(count)) : "";
    return new OpticonRow(
        line, trim(fields.get(0)), image, pages.matches("\\d{1,9}") ? Integer.parseInt(pages) : 0);
  }

  /** Each line is parsed alone, so that a stray quote costs no other row. */
  private static List<String> fields(String line, String delimiter) {
    if (line.indexOf('"') >= 0) {
      CSVFormat format =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(delimiter)
              .setIgnoreSurroundingSpaces(true)
              .get();
      try (CSVParser parser = CSVParser.parse(line, format)) {
        return parser.getRecords().get(0).toList();
      } catch (IOException | UncheckedIOException strayQuote) {
        // Then the quote is a character like any other.
      }
    }
    return List.of(line.split("\\" + delimiter, -1));
  }

  private static String trim(String field) {
    return PADDING.matcher(field).replaceAll("");
  }
}
