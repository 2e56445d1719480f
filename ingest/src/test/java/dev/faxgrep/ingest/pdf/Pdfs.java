package dev.faxgrep.ingest.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.Pictures;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * A PDF of one page, written by hand. Its sheet is 72 by 36 points unless the page says otherwise.
 */
public final class Pdfs {
  static final String GREY = "/ColorSpace/DeviceGray";

  /** The number of the first object that is added. */
  private static final int FIRST = 5;

  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  final StringBuilder root = new StringBuilder();
  final StringBuilder page = new StringBuilder();
  final StringBuilder content = new StringBuilder();
  String contentEntries = "";
  private final List<String> added = new ArrayList<>();

  /** A PDF whose objects are named I0, I1 and so on, and have the numbers 5, 6 and so on. */
  public static byte[] pdf(String pageEntries, String content, String... objects) {
    Pdfs pdf = new Pdfs();
    pdf.page.append(pageEntries);
    pdf.content.append(content);
    pdf.added.addAll(List.of(objects));
    return pdf.toBytes();
  }

  /** Adds an object, and returns a reference to it. */
  String add(String object) {
    added.add(object);
    return " " + (FIRST + added.size() - 1) + " 0 R";
  }

  /** Adds an object, and returns its name as a resource of any kind. */
  String name(String object) {
    add(object);
    return "/I" + (added.size() - 1);
  }

  static String bits(RunImage runs) {
    return image(runs, GREY + "/BitsPerComponent 1", Pictures.packed(runs.invert()));
  }

  static String stencil(RunImage runs) {
    return image(runs, "/ImageMask true", Pictures.packed(runs.invert()));
  }

  public static String image(RunImage size, String entries, byte[] data) {
    String head = "/Subtype/Image/Width " + size.width() + "/Height " + size.height();
    return stream(head + entries, new String(data, ISO_8859_1));
  }

  static String stream(String entries, String data) {
    return "<<" + entries + "/Length " + data.length() + ">>\nstream\n" + data + "\nendstream";
  }

  /** The objects of an embedded font, so that no reader puts one of the machine's in its place. */
  private static List<String> font(int number) {
    String program;
    try (InputStream in = PDDocument.class.getResourceAsStream(FONT)) {
      program = new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.of(
        "<</Type/Font/Subtype/TrueType/BaseFont/Sans/Encoding/WinAnsiEncoding/FirstChar 32"
            + "/LastChar 126/Widths[%s]/FontDescriptor %s 0 R>>"
                .formatted("600 ".repeat(95), number + 1),
        "<</Type/FontDescriptor/FontName/Sans/Flags 32/FontBBox[0 -210 1000 910]/ItalicAngle 0"
            + "/Ascent 905/Descent -212/CapHeight 690/StemV 90/FontFile2 %s 0 R>>"
                .formatted(number + 2),
        stream("/Length1 " + program.length(), program));
  }

  byte[] toBytes() {
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < added.size(); i++) {
      names.append("/I").append(i).append(' ').append(FIRST + i).append(" 0 R");
    }
    boolean writes = (content + added.toString()).contains(" Tf");
    String resources =
        ("/Resources<</Font<<%2$s>>"
                + "/XObject<<%1$s>>/ExtGState<<%1$s>>/Pattern<<%1$s>>/Properties<<%1$s>>>>")
            .formatted(names, writes ? "/F " + (FIRST + added.size()) + " 0 R" : "");
    List<String> objects = new ArrayList<>();
    objects.add("<</Type/Catalog/Pages 2 0 R" + root + ">>");
    objects.add("<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 72 36]>>");
    objects.add("<</Type/Page/Parent 2 0 R/Contents 4 0 R" + resources + page + ">>");
    objects.add(stream(contentEntries, content.toString()));
    objects.addAll(added);
    if (writes) {
      objects.addAll(font(objects.size() + 1));
    }
    StringBuilder file = new StringBuilder("%PDF-1.7\n");
    StringBuilder table = new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n");
    table.append("0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      table.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    String trailer = "trailer\n<</Root 1 0 R/Size %s>>\nstartxref\n%s\n%%%%EOF\n";
    int start = file.length();
    return file.append(table)
        .append(trailer.formatted(objects.size() + 1, start))
        .toString()
        .getBytes(ISO_8859_1);
  }
}
