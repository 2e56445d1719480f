package dev.faxgrep.ingest.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.draw.Picture;
import dev.faxgrep.ingest.fax.FaxEncoder;
import dev.faxgrep.ingest.io.ByteSource;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DeflaterOutputStream;

/**
 * A PDF file that is written as it is made (PDF 32000, 7.5), where PDFBox would hold all of it
 * until the end. It keeps 8 bytes for each object, and the bookmarks. The same calls give the same
 * bytes. For one thread.
 */
public final class PdfOutput {
  /** The longest side that viewers accept, in the page's units (PDF 32000, annex C). */
  private static final double MAX_SIDE = 14_400;

  /** The object that {@link #finish} puts right before the table of objects. */
  private static final Pattern LAST_OBJECT =
      Pattern.compile("<</Producer\\(faxgrep\\)(/Title<\\p{XDigit}*+>)?>>\nendobj\n\\z");

  private static final Pattern TABLE_OFFSET = Pattern.compile("startxref\n(\\d{1,18})\n%%EOF\n\\z");

  /** Bytes that hold either of those, with the longest title. */
  private static final int TAIL = 1 << 14;

  private record Bookmark(String title, int page) {}

  private final OutputStream out;
  private final List<Integer> pages = new ArrayList<>();
  private final List<Bookmark> bookmarks = new ArrayList<>();
  private final int pageTree;
  private long[] offsets = new long[64];
  private int objects;
  private long position;

  /** Starts a file on a stream, which is never closed. */
  public PdfOutput(OutputStream out) throws IOException {
    this.out = new BufferedOutputStream(out, 1 << 16);
    pageTree = reserve();
    write("%PDF-1.7\n%\342\343\317\323\n");
  }

  /** Whether this class wrote a file, and nobody has added notes or a signature to it since. */
  public static boolean made(ByteSource file) throws IOException {
    Matcher table = TABLE_OFFSET.matcher(before(file, file.size()));
    return table.find() && LAST_OBJECT.matcher(before(file, Long.parseLong(table.group(1)))).find();
  }

  private static String before(ByteSource file, long end) throws IOException {
    int length = (int) Math.min(end, TAIL);
    return new String(file.read(end - length, length), ISO_8859_1);
  }

  /** The number of an object that is referred to now, and {@linkplain #put put} later. */
  public int reserve() {
    if (++objects == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * objects);
    }
    return objects;
  }

  /** Writes the object of a reserved number, and returns that number. */
  public int put(int object, String body) throws IOException {
    offsets[object] = position;
    write(object + " 0 obj\n" + body + "\nendobj\n");
    return object;
  }

  /** Writes a stream whose dictionary has these entries, and returns its number. */
  public int stream(String entries, byte[] data) throws IOException {
    String head = "<<" + entries + "/Length " + data.length + ">>\nstream\n";
    return put(reserve(), head + new String(data, ISO_8859_1) + "\nendstream");
  }

  /** Writes a compressed stream of operators, and returns its number. */
  public int content(CharSequence operators) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(packed)) {
      deflater.write(operators.toString().getBytes(ISO_8859_1));
    }
    return stream("/Filter/FlateDecode", packed.toByteArray());
  }

  /** Writes a Group 4 image, and returns its number. */
  public int image(RunImage image) throws IOException {
    String entries =
        "/Type/XObject/Subtype/Image/Width %1$s/Height %2$s/BitsPerComponent 1/ColorSpace/DeviceGray"
            + "/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns %1$s/Rows %2$s>>";
    return stream(entries.formatted(image.width(), image.height()), FaxEncoder.encode(image));
  }

  /** Writes a picture in four colours, and returns its number. */
  public int image(Picture picture) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] row = new byte[(picture.width() + 3) / 4];
    try (OutputStream rows = new DeflaterOutputStream(packed)) {
      for (int y = 0; y < picture.height(); y++) {
        picture.paint(y, row);
        rows.write(row);
      }
    }
    byte[] palette = Picture.palette();
    String colours = palette.length / 3 - 1 + "<" + HexFormat.of().formatHex(palette) + ">";
    String entries =
        "/Type/XObject/Subtype/Image/Width %s/Height %s/BitsPerComponent 2"
            + "/ColorSpace[/Indexed/DeviceRGB %s]/Filter/FlateDecode";
    return stream(
        entries.formatted(picture.width(), picture.height(), colours), packed.toByteArray());
  }

  /** Adds a page that is a scan, at its size on paper. */
  public void page(Scan scan) throws IOException {
    double width = scan.image().width() * 72.0 / scan.resolution().x();
    double height = scan.image().height() * 72.0 / scan.resolution().y();
    int image = image(scan.image());
    double unit = unit(width, height);
    String operators = numbers(width / unit, 0, 0, height / unit, 0, 0) + " cm/Scan Do";
    String entries = "/Resources<</XObject<</Scan " + image + " 0 R>>>>";
    page(
        width / unit,
        height / unit,
        stream("", operators.getBytes(ISO_8859_1)),
        unit > 1 ? entries + "/UserUnit " + numbers(unit) : entries);
  }

  /** The points in a unit of a page of this size: 1, unless viewers would find it too large. */
  public static double unit(double width, double height) {
    return Math.ceil(Math.max(width, height) / MAX_SIDE);
  }

  /** Adds a page with the stream {@code content}, and further entries such as its resources. */
  public void page(double width, double height, int content, String entries) throws IOException {
    String page = "<</Type/Page/Parent %s 0 R/MediaBox[0 0 %s]/Contents %s 0 R%s>>";
    pages.add(put(reserve(), page.formatted(pageTree, numbers(width, height), content, entries)));
  }

  /** The number of pages so far. */
  public int pageCount() {
    return pages.size();
  }

  /** Names the next page to be added, in the viewer's list of bookmarks. */
  public void bookmark(String title) {
    bookmarks.add(new Bookmark(title, pages.size()));
  }

  /** Ends the file, which must have a page. An empty title is left out. */
  public void finish(String title) throws IOException {
    StringJoiner kids = new StringJoiner("\n", "[", "]");
    pages.forEach(page -> kids.add(page + " 0 R"));
    put(pageTree, "<</Type/Pages/Count " + pages.size() + "/Kids" + kids + ">>");
    String outline = bookmarks.isEmpty() ? "" : "/Outlines " + putBookmarks() + " 0 R";
    int root = put(reserve(), "<</Type/Catalog/Pages " + pageTree + " 0 R" + outline + ">>");
    String named = title.isEmpty() ? "" : "/Title" + text(title);
    int info = put(reserve(), "<</Producer(faxgrep)" + named + ">>");
    long table = position;
    write("xref\n0 " + (objects + 1) + "\n0000000000 65535 f \n");
    for (int object = 1; object <= objects; object++) {
      write(String.format(Locale.ROOT, "%010d 00000 n \n", offsets[object]));
    }
    String trailer = "trailer\n<</Size %s/Root %s 0 R/Info %s 0 R>>\nstartxref\n%s\n%%%%EOF\n";
    write(trailer.formatted(objects + 1, root, info, table));
    out.flush();
  }

  /** The outline (PDF 32000, 12.3.3): a root, and its items under the numbers that follow. */
  private int putBookmarks() throws IOException {
    int root = reserve();
    int last = root + bookmarks.size();
    for (Bookmark bookmark : bookmarks) {
      int item = reserve();
      String links =
          (item > root + 1 ? "/Prev " + (item - 1) + " 0 R" : "")
              + (item < last ? "/Next " + (item + 1) + " 0 R" : "");
      String entries = "<</Title%s/Parent %s 0 R/Dest[%s 0 R/Fit]%s>>";
      put(item, entries.formatted(text(bookmark.title()), root, pages.get(bookmark.page()), links));
    }
    String entries = "<</Type/Outlines/First %s 0 R/Last %s 0 R/Count %s>>";
    return put(root, entries.formatted(root + 1, last, bookmarks.size()));
  }

  private void write(String bytes) throws IOException {
    out.write(bytes.getBytes(ISO_8859_1));
    position += bytes.length();
  }

  /** Any text as a string, in which nothing is syntax. */
  private static String text(String text) {
    return "<" + HexFormat.of().formatHex(text.getBytes(UTF_16)) + ">";
  }

  /** Numbers as PDF spells them, with spaces between: to four decimals, and with no exponent. */
  public static String numbers(double... values) {
    StringJoiner all = new StringJoiner(" ");
    for (double value : values) {
      all.add(BigDecimal.valueOf(Math.round(value * 1e4), 4).stripTrailingZeros().toPlainString());
    }
    return all.toString();
  }
}
