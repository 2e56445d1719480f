package dev.faxgrep.ingest.report;

import static dev.faxgrep.ingest.write.PdfOutput.numbers;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.TagPlacer;
import dev.faxgrep.ingest.write.PdfOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Writes scans at their size on paper, with places outlined in colour and a key under each. A scan
 * keeps its very pixels, and only one is in memory. Lengths are in points. For one thread.
 */
public final class MarkedPdf {

  /**
   * A place on a sheet.
   *
   * @param names the index of its name, or those of the names that it may have
   */
  public record Outline(Box box, List<Integer> names, boolean doubtful) {}

  /** A row of the key: the index of a name, and what is said of it. */
  public record KeyRow(int name, String text) {}

  /** The key is laid out this wide at least, and is shrunk to fit a narrower sheet. */
  private static final double NARROWEST = 420;

  /** The key is laid out this wide at most, and is enlarged to fill a wider sheet. */
  private static final double WIDEST = 1100;

  private static final double MARGIN = 16;
  private static final double COLUMN = 205;
  private static final double TEXT = 9;
  private static final double LEADING = 13;

  /** The room in the key for a colour's sample, which holds its name's number. */
  private static final double SAMPLE = 24;

  /**
   * The tags of a sheet are half as tall as the shorter side of its median place, within these
   * sizes.
   */
  private static final double SMALLEST_TAG = 6;

  private static final double LARGEST_TAG = 11;

  /** The width of an outline, as a share of the size of its tag's digits. */
  private static final double PEN = 0.14;

  /** A place is tinted so that it shows when a large sheet is seen whole. Ink stays black. */
  private static final String TINT = "/ExtGState<</Tint<</BM/Multiply/ca .22>>>>";

  private final PdfOutput pdf;
  private final GlyphFonts fonts;
  private final Typesetter typesetter = new Typesetter();
  private final StringBuilder operators = new StringBuilder();
  private final boolean tagged;

  /**
   * Starts a file on a stream, which is never closed.
   *
   * @param tagged whether each place bears the number of its name, for those who cannot tell the
   *     colours apart
   */
  public MarkedPdf(OutputStream out, boolean tagged) throws IOException {
    this.pdf = new PdfOutput(out);
    this.fonts = new GlyphFonts(pdf);
    this.tagged = tagged;
  }

  /** Adds a sheet under a bookmark, with some lines of notes and then the key below it. */
  public void sheet(
      Scan scan, List<Outline> outlines, String bookmark, List<String> notes, List<KeyRow> key)
      throws IOException {
    double width = scan.image().width() * 72 / scan.resolution().x();
    double height = scan.image().height() * 72 / scan.resolution().y();
    double laidOut = Math.max(NARROWEST, Math.min(width, WIDEST));
    double zoom = width / laidOut;
    double band = zoom * drawKey(laidOut, notes, key);
    String below = operators.toString();
    operators.setLength(0);
    drawOutlines(scan, outlines, Math.max(zoom, 1));

    // The origin is where the scan's foot meets the key's head.
    double unit = PdfOutput.unit(width, height + band);
    String content =
        "%s cm q %s cm/Scan Do Q q %s Q %s cm %s"
            .formatted(
                numbers(1 / unit, 0, 0, 1 / unit, 0, band / unit),
                numbers(width, 0, 0, height, 0, 0),
                operators,
                numbers(zoom, 0, 0, zoom, 0, 0),
                below);
    operators.setLength(0);
    String entries =
        "/Resources<<%s%s/XObject<</Scan %s 0 R>>>>%s"
            .formatted(
                fonts.resource(),
                TINT,
                pdf.image(scan.image()),
                unit > 1 ? "/UserUnit " + numbers(unit) : "");
    pdf.bookmark(bookmark);
    pdf.page(width / unit, (height + band) / unit, pdf.content(content), entries);
  }

  /** Ends the file, which must have a sheet, and gives it a title. */
  public void finish(String title) throws IOException {
    fonts.finish();
    pdf.finish(title);
  }

  private void drawOutlines(Scan scan, List<Outline> outlines, double zoom) throws IOException {
    Paper paper = new Paper(scan);
    List<Box> frames = new ArrayList<>();
    double size = tagSize(paper, outlines, zoom);
    double pen = PEN * size;
    for (Outline outline : outlines) {
      // A pen's width outside the box, so that it hides none of the mark.
      String path = paper.rectangle(paper.grow(outline.box(), pen)) + " re ";
      String colour = colour(outline.names().get(0));
      if (!outline.doubtful()) {
        operators.append("q/Tint gs " + colour + " rg " + path + "f Q ");
      }
      String dashes = outline.doubtful() ? numbers(3 * pen, 2 * pen) : "";
      operators.append(colour + " RG " + numbers(pen) + " w[" + dashes + "]0 d " + path + "S\n");
      frames.add(paper.grow(outline.box(), 1.5 * pen));
    }
    if (!tagged) {
      return;
    }
    TagPlacer placer = new TagPlacer(scan.image(), frames);
    for (int i = 0; i < outlines.size(); i++) {
      Outline outline = outlines.get(i);
      String numbers =
          outline.names().stream().map(name -> name + 1 + "").collect(Collectors.joining("/"));
      List<Glyph> text = typesetter.line(outline.doubtful() ? numbers + "?" : numbers);
      double width = width(text, size) + 0.4 * size;
      Box tag = placer.place(frames.get(i), paper.columns(width), paper.rows(size));
      TagPlacer.leader(frames.get(i), tag, paper.rows(pen / 2))
          .ifPresent(
              line ->
                  operators.append(
                      colour(outline.names().get(0)) + " rg " + paper.rectangle(line) + " re f "));
      drawTag(text, outline.names().get(0), size, paper.left(tag), paper.foot(tag), width);
    }
  }

  private static double tagSize(Paper paper, List<Outline> outlines, double zoom) {
    DoubleStream sides = outlines.stream().mapToDouble(outline -> paper.shorterSide(outline.box()));
    double half = sides.sorted().skip(outlines.size() / 2).findFirst().orElse(0) / 2;
    return Math.max(SMALLEST_TAG, Math.min(half, LARGEST_TAG * zoom));
  }

  /** Draws text in the middle of a coloured rectangle that is as tall as the text's size. */
  private void drawTag(List<Glyph> text, int name, double size, double x, double y, double width) {
    operators.append(colour(name) + " rg " + numbers(x, y, width, size) + " re f ");
    operators.append(Palette.isLight(Palette.colour(name)) ? "0 g " : "1 g ");
    operators.append(fonts.show(text, size, x + (width - width(text, size)) / 2, y + 0.15 * size));
  }

  /** Draws the notes and the key from the origin down, and returns their height. */
  private double drawKey(double width, List<String> notes, List<KeyRow> key) throws IOException {
    operators.append(".6 G .5 w 0 0 m " + numbers(width, 0) + " l S\n");
    double room = width - 2 * MARGIN;
    double top = -MARGIN / 2;
    for (String note : notes) {
      top = drawText(note, MARGIN, top, room);
    }
    top -= MARGIN / 4;
    int columns = Math.max(1, Math.min(key.size(), (int) (room / COLUMN)));
    int rows = (key.size() + columns - 1) / columns;
    double foot = top;
    double y = top;
    for (int i = 0; i < key.size(); i++) {
      int column = i / rows;
      double left = MARGIN + column * room / columns;
      y = i % rows == 0 ? top : y;
      int name = key.get(i).name();
      List<Glyph> number = typesetter.line(tagged ? String.valueOf(name + 1) : "");
      drawTag(number, name, TEXT, left, y - 1.15 * TEXT, SAMPLE - 5);
      y = drawText(key.get(i).text(), left + SAMPLE, y, room / columns - SAMPLE - MARGIN / 2);
      foot = Math.min(foot, y);
    }
    return MARGIN / 2 - foot;
  }

  /** Draws text in as many lines as it needs, and returns the height of their foot. */
  private double drawText(String text, double left, double top, double room) throws IOException {
    double y = top;
    for (List<Glyph> line : typesetter.lines(text, room / TEXT)) {
      operators.append("0 g ").append(fonts.show(line, TEXT, left, y - TEXT));
      y -= LEADING;
    }
    return y;
  }

  private static double width(List<Glyph> text, double size) {
    return Typesetter.width(text) * size / Glyph.EM;
  }

  private static String colour(int name) {
    return numbers(Palette.components(Palette.colour(name)));
  }

  /** Converts between a scan's pixels, from the top left, and points from its bottom left. */
  private record Paper(double across, double down, int height) {
    Paper(Scan scan) {
      this(72 / scan.resolution().x(), 72 / scan.resolution().y(), scan.image().height());
    }

    double left(Box box) {
      return box.x() * across;
    }

    double foot(Box box) {
      return (height - box.bottom()) * down;
    }

    String rectangle(Box box) {
      return numbers(left(box), foot(box), box.width() * across, box.height() * down);
    }

    double shorterSide(Box box) {
      return Math.min(box.width() * across, box.height() * down);
    }

    int columns(double points) {
      return (int) Math.ceil(points / across);
    }

    int rows(double points) {
      return (int) Math.ceil(points / down);
    }

    Box grow(Box box, double points) {
      int x = columns(points);
      int y = rows(points);
      return new Box(box.x() - x, box.y() - y, box.width() + 2 * x, box.height() + 2 * y);
    }
  }
}
