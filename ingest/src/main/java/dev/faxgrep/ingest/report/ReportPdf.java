package dev.faxgrep.ingest.report;

import static dev.faxgrep.ingest.write.PdfOutput.numbers;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.draw.Picture;
import dev.faxgrep.ingest.write.PdfOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lays a report out from the top down on A4 sheets, and writes each sheet when it is full. Lengths
 * are in points. For one thread.
 */
public final class ReportPdf {

  /** A4 and its layout, in points. */
  private static final double SHEET_WIDTH = 595;

  private static final double SHEET_HEIGHT = 842;
  private static final double MARGIN = 48;
  private static final double RIGHT = SHEET_WIDTH - MARGIN;
  private static final double GAP = 8;

  /** The room for a crop. An entry's text stands to the right of it. */
  private static final double CROP_WIDTH = 220;

  private static final double CROP_HEIGHT = 120;

  /** The room for the name of a setting. */
  private static final double NAME_WIDTH = 100;

  /** A small crop is shown at up to this many times its size on paper. */
  private static final double MAX_ZOOM = 1.5;

  /** From one baseline to the next, in font sizes. */
  private static final double LEADING = 1.35;

  /** The orange of the frame round a hit, as in the other pictures of hits. */
  private static final String FRAME = ".902 .624 0 RG 1.2 w ";

  private static final String RULE = ".8 G .5 w ";

  /** A size in points, and a grey from 0 for black. */
  private record Style(double size, double grey) {}

  private static final Style TITLE = new Style(18, 0);
  private static final Style HEADING = new Style(13, 0);
  private static final Style CAPTION = new Style(10.5, 0);
  private static final Style BODY = new Style(9, 0);
  private static final Style ASIDE = new Style(9, 0.35);

  private record Line(List<Glyph> glyphs, Style style) {
    double height() {
      return LEADING * style.size();
    }
  }

  /** A piece of a page, and the box in it to draw a frame round, if any. */
  public record Crop(Scan scan, @Nullable Box frame) {
    /** Points on the sheet for each inch of the page. */
    private double scale() {
      double fit = Math.min(CROP_WIDTH / inchesAcross(), CROP_HEIGHT / inchesDown());
      return Math.min(fit, 72 * MAX_ZOOM);
    }

    private double inchesAcross() {
      return scan.image().width() / scan.resolution().x();
    }

    private double inchesDown() {
      return scan.image().height() / scan.resolution().y();
    }

    private double width() {
      return scale() * inchesAcross();
    }

    private double height() {
      return scale() * inchesDown();
    }
  }

  private final PdfOutput pdf;
  private final GlyphFonts fonts;
  private final Typesetter typesetter = new Typesetter();
  private final StringBuilder operators = new StringBuilder();
  private final StringBuilder images = new StringBuilder();

  /** The top of the free part of the sheet. */
  private double top = SHEET_HEIGHT - MARGIN;

  /** Starts a report on a stream, which is never closed. */
  public ReportPdf(OutputStream out) throws IOException {
    pdf = new PdfOutput(out);
    fonts = new GlyphFonts(pdf);
  }

  /** Adds the report's title. */
  public void title(String text) throws IOException {
    show(set(text, TITLE, RIGHT - MARGIN), MARGIN);
    top -= GAP;
  }

  /** Starts a section, on a new sheet unless its first entry fits too, and bookmarks it. */
  public void heading(String text) throws IOException {
    List<Line> lines = set(text, HEADING, RIGHT - MARGIN);
    top -= 2 * GAP;
    makeRoom(height(lines) + CROP_HEIGHT + 3 * GAP);
    pdf.bookmark(text);
    show(lines, MARGIN);
    top -= GAP / 2;
  }

  /** Adds a paragraph. */
  public void paragraph(String text) throws IOException {
    show(set(text, BODY, RIGHT - MARGIN), MARGIN);
  }

  /** Adds a row to a table of names and values. */
  public void setting(String name, String value) throws IOException {
    List<Line> names = set(name, ASIDE, NAME_WIDTH - GAP);
    List<Line> values = set(value, BODY, RIGHT - MARGIN - NAME_WIDTH);
    makeRoom(Math.max(height(names), height(values)));
    double start = top;
    int sheets = pdf.pageCount();
    show(names, MARGIN);
    double end = top;
    top = pdf.pageCount() == sheets ? start : top;
    show(values, MARGIN + NAME_WIDTH);
    top = pdf.pageCount() == sheets ? Math.min(top, end) : top;
  }

  /** Adds pictures side by side, in as many rows as they need. */
  public void pictures(List<Scan> pictures) throws IOException {
    double left = MARGIN;
    double tallest = 0;
    for (Scan picture : pictures) {
      Crop crop = new Crop(picture, null);
      if (left + crop.width() > RIGHT || top - crop.height() < MARGIN) {
        top -= tallest + GAP;
        left = MARGIN;
        tallest = 0;
        makeRoom(crop.height());
      }
      draw(crop, left);
      left += crop.width() + GAP;
      tallest = Math.max(tallest, crop.height());
    }
    top -= tallest + GAP;
  }

  /** Adds a crop, if there is one, and beside it a caption, its facts, and lesser details. */
  public void entry(@Nullable Crop crop, String caption, List<String> facts, List<String> details)
      throws IOException {
    double left = MARGIN + CROP_WIDTH + 2 * GAP;
    List<Line> lines = set(caption, CAPTION, RIGHT - left);
    for (String fact : facts) {
      lines.addAll(set(fact, BODY, RIGHT - left));
    }
    for (String detail : details) {
      lines.addAll(set(detail, ASIDE, RIGHT - left));
    }
    double cropHeight = crop == null ? 0 : crop.height();
    makeRoom(Math.max(height(lines), cropHeight) + GAP);
    rule();
    double belowCrop = top - cropHeight;
    int sheets = pdf.pageCount();
    if (crop != null) {
      draw(crop, MARGIN);
    }
    show(lines, left);
    top = (pdf.pageCount() == sheets ? Math.min(top, belowCrop) : top) - GAP;
  }

  /** Adds a caption, and under it one place as it was and as it is, side by side. */
  public void beforeAndAfter(String caption, String detail, Crop before, Crop after)
      throws IOException {
    double middle = SHEET_WIDTH / 2 + GAP;
    List<Line> lines = set(caption, CAPTION, RIGHT - MARGIN);
    List<Line> left = set("Before, " + detail, ASIDE, CROP_WIDTH);
    makeRoom(height(lines) + height(left) + before.height() + 3 * GAP);
    rule();
    show(lines, MARGIN);
    show(new Line(typesetter.line("After"), ASIDE), middle, top - ASIDE.size());
    show(left, MARGIN);
    top -= GAP / 4;
    draw(before, MARGIN);
    draw(after, middle);
    top -= before.height() + GAP;
  }

  /** Has what follows start a sheet, under a bookmark. */
  public void newSheet(String bookmark) throws IOException {
    endSheet();
    pdf.bookmark(bookmark);
  }

  /** Adds a scan as a page of its own size, under a bookmark. */
  public void page(Scan scan, String bookmark) throws IOException {
    newSheet(bookmark);
    pdf.page(scan);
  }

  /** Adds a picture as a page of its own size, with some lines of notes below it. */
  public void page(Picture picture, List<String> notes) throws IOException {
    endSheet();
    double width = picture.width() * 72 / picture.dpi();
    double height = picture.height() * 72 / picture.dpi();
    // The notes are set as on a sheet, and then scaled to the picture's width.
    double zoom = width / SHEET_WIDTH;
    List<Line> lines = new ArrayList<>();
    for (String note : notes) {
      lines.addAll(set(note, BODY, SHEET_WIDTH - 4 * GAP));
    }
    double band = height(lines) + 2 * GAP;
    double unit = PdfOutput.unit(width, height + zoom * band);
    double scale = zoom / unit;
    int image = pdf.image(picture);
    operators.append(numbers(scale, 0, 0, scale, 0, 0) + " cm ");
    operators.append(
        "q %s cm/Scan Do Q ".formatted(numbers(SHEET_WIDTH, 0, 0, height / zoom, 0, band)));
    double lineTop = band - GAP;
    for (Line line : lines) {
      show(line, 2 * GAP, lineTop - line.style().size());
      lineTop -= line.height();
    }
    String entries = "/Resources<<" + fonts.resource() + "/XObject<</Scan " + image + " 0 R>>>>";
    pdf.page(
        width / unit,
        height / unit + scale * band,
        pdf.content(operators),
        unit > 1 ? entries + "/UserUnit " + numbers(unit) : entries);
    operators.setLength(0);
  }

  /** Adds a sheet that holds only a notice, under a bookmark. */
  public void notice(String text) throws IOException {
    newSheet(text);
    paragraph(text);
    endSheet();
  }

  /** Ends the file, to which something must have been added, and gives it a title. */
  public void finish(String title) throws IOException {
    endSheet();
    fonts.finish();
    pdf.finish(title);
  }

  private List<Line> set(String text, Style style, double width) throws IOException {
    List<Line> lines = new ArrayList<>();
    for (List<Glyph> glyphs : typesetter.lines(text, width / style.size())) {
      lines.add(new Line(glyphs, style));
    }
    return lines;
  }

  private static double height(List<Line> lines) {
    return lines.stream().mapToDouble(Line::height).sum();
  }

  /** Shows lines one below the other, going on to further sheets if need be. */
  private void show(List<Line> lines, double left) throws IOException {
    for (Line line : lines) {
      makeRoom(line.height());
      show(line, left, top - line.style().size());
      top -= line.height();
    }
  }

  private void show(Line line, double left, double baseline) {
    operators.append(numbers(line.style().grey())).append(" g ");
    operators.append(fonts.show(line.glyphs(), line.style().size(), left, baseline));
  }

  private void draw(Crop crop, double left) throws IOException {
    int image = pdf.image(crop.scan().image());
    images.append("/I%1$s %1$s 0 R".formatted(image));
    double width = crop.width();
    double height = crop.height();
    operators.append(
        "q %s cm/I%s Do Q ".formatted(numbers(width, 0, 0, height, left, top - height), image));
    operators.append(RULE + numbers(left, top - height, width, height) + " re S\n");
    Box frame = crop.frame();
    if (frame != null) {
      double across = width / crop.scan().image().width();
      double down = height / crop.scan().image().height();
      // A point outside the box, so that it hides none of the mark.
      String box =
          numbers(
              left + frame.x() * across - 1,
              top - frame.bottom() * down - 1,
              frame.width() * across + 2,
              frame.height() * down + 2);
      operators.append(FRAME + box + " re S\n");
    }
  }

  private void rule() {
    operators.append(RULE + numbers(MARGIN, top) + " m " + numbers(RIGHT, top) + " l S\n");
    top -= GAP;
  }

  private void makeRoom(double height) throws IOException {
    if (top - height < MARGIN) {
      endSheet();
    }
  }

  private void endSheet() throws IOException {
    if (!operators.isEmpty()) {
      Line number = new Line(typesetter.line(String.valueOf(pdf.pageCount() + 1)), ASIDE);
      double width = Typesetter.width(number.glyphs()) * ASIDE.size() / Glyph.EM;
      show(number, (SHEET_WIDTH - width) / 2, MARGIN / 2);
      String resources = "/Resources<<" + fonts.resource() + "/XObject<<" + images + ">>>>";
      pdf.page(SHEET_WIDTH, SHEET_HEIGHT, pdf.content(operators), resources);
      operators.setLength(0);
      images.setLength(0);
    }
    top = SHEET_HEIGHT - MARGIN;
  }
}
