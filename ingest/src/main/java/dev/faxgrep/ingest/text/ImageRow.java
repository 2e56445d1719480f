package dev.faxgrep.ingest.text;

import dev.faxgrep.ingest.codec.FileKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A row of a load file of images.
 *
 * <p>Opticon's has the Bates number, the volume, the image, three breaks, and the pages of the
 * document that starts there: {@code ABC0001,VOL1,IMAGES\001\ABC0001.TIF,Y,,,3}. IPRO's has the
 * number, a break, the page in its file, and the image: {@code
 * IM,ABC0001,D,0,@VOL1;IMAGES\001;ABC0001.TIF;2}.
 *
 * @param line its place in the file, from 1
 * @param label the Bates number, or empty
 * @param volume the volume, or empty
 * @param image the path as it is written, or empty
 * @param starts whether a document starts here
 * @param pages the stated pages of that document, 0 if none are, or {@link #NO_NUMBER}
 * @param page the stated page of the image file, or 0
 */
record ImageRow(
    int line, String label, String volume, String image, boolean starts, int pages, int page) {
  /** Stands for a count of pages that is no number. */
  static final int NO_NUMBER = -1;

  /** IPRO's row for an image, with any delimiter that a spreadsheet may have put there. */
  private static final Pattern IPRO =
      Pattern.compile(
          "(?i)\\W*IM[\" ]*[,;\t|][\" ]*([^,;\t|]*?)[\" ]*[,;\t|][\" ]*(\\w?)[\" ]*[,;\t|][\" ]*(\\d{0,9})[\" ]*[,;\t|][\" ]*@?([^;]*);([^;]*);([^;\"]*).*");

  /** IPRO's rows for anything else: natives, text, annotations and so on. */
  private static final Pattern OTHER_IPRO =
      Pattern.compile("(?i)\\W*(#.*|(?!IM)[A-Z]{2}[\" ]*[,;\t|].*)?");

  private static final int IMAGE = 2;
  private static final int FIELDS_AFTER_IMAGE = 4;

  /** Lines that are looked at to find the delimiter. */
  private static final int SAMPLE_LINES = 100;

  private static final Pattern PADDING =
      Pattern.compile("^[\\p{Z}\\p{C}]++|(?<![\\p{Z}\\p{C}])[\\p{Z}\\p{C}]++$");
  private static final Pattern HEADING =
      Pattern.compile("(?i)[\\p{L} _]*(path|file|image|location)[\\p{L} _]*");

  /** The rows of a text, less blank ones and a heading. A spreadsheet may have saved it. */
  static List<ImageRow> parse(String text) {
    List<String> lines = text.lines().toList();
    return lines.stream().limit(SAMPLE_LINES).anyMatch(IPRO.asMatchPredicate())
        ? ofIpro(lines)
        : ofOpticon(lines);
  }

  private static ImageRow empty(int line) {
    return new ImageRow(line, "", "", "", false, 0, 0);
  }

  private static List<ImageRow> ofIpro(List<String> lines) {
    List<ImageRow> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher row = IPRO.matcher(lines.get(i));
      if (row.matches()) {
        String folder = trim(row.group(5));
        String image = (folder.isEmpty() ? "" : folder + "\\") + trim(row.group(6));
        rows.add(
            new ImageRow(
                i + 1,
                trim(row.group(1)),
                trim(row.group(4)),
                image,
                !row.group(2).isEmpty(),
                0,
                number(row.group(3))));
      } else if (!OTHER_IPRO.matcher(lines.get(i)).matches()) {
        rows.add(empty(i + 1));
      }
    }
    return rows;
  }

  private static int number(String text) {
    return text.matches("\\d{1,9}(\\.0+)?")
        ? (int) Double.parseDouble(text)
        : text.isEmpty() ? 0 : NO_NUMBER;
  }

  private static List<ImageRow> ofOpticon(List<String> lines) {
    String delimiter =
        Stream.of(",", ";", "\t", "|")
            .max(Comparator.comparingLong(candidate -> imagesFound(lines, candidate)))
            .orElseThrow();
    List<ImageRow> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<String> fields = fields(lines.get(i), delimiter);
      ImageRow row = of(i + 1, fields, delimiter);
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

  private static ImageRow of(int line, List<String> fields, String delimiter) {
    if (fields.size() <= IMAGE) {
      return empty(line);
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
    boolean starts = last + 1 < fields.size() && trim(fields.get(last + 1)).equalsIgnoreCase("Y");
    return new ImageRow(
        line, trim(fields.get(0)), trim(fields.get(1)), image, starts, number(pages), 0);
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

  static String trim(String field) {
    return PADDING.matcher(field).replaceAll("");
  }
}
