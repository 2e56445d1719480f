package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.raster.Bitmap;
import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentGroup;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentProperties;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.jspecify.annotations.Nullable;

/**
 * What a PDF page shows: its images, and a count of the glyphs and paths beside them. From these it
 * judges whether the page is a scan. It decodes no image and loads no font.
 */
final class PdfContent extends PDFGraphicsStreamEngine {
  /** A Bates number, a header and a confidentiality notice together have fewer glyphs. */
  private static final int MARKS_ON_A_SCAN = 300;

  /** The same for images that have no more than two colours: they are seldom a backdrop. */
  private static final int MARKS_ON_A_BILEVEL_SCAN = 1000;

  private static final int MAX_IMAGES = 10_000;

  private final @Nullable PDOptionalContentProperties layers;
  private final Limits limits;
  private final AffineTransform toPage;
  private final Rectangle2D sheet;
  private final List<PlacedImage> images = new ArrayList<>();
  private final Path2D path = new Path2D.Double();

  /** For each open marked-content sequence, whether it is in a layer that is switched off. */
  private final Deque<Boolean> hidden = new ArrayDeque<>();

  private boolean clipPending;
  private boolean hasText;
  private long marks;
  private @Nullable String damage;

  private PdfContent(PDDocument document, PDPage page, Limits limits) {
    super(page);
    this.layers = document.getDocumentCatalog().getOCProperties();
    this.limits = limits;
    double inches = page.getUserUnit() / 72.0;
    toPage = AffineTransform.getQuadrantRotateInstance(page.getRotation() / 90);
    toPage.scale(inches, -inches);
    PDRectangle box = page.getCropBox();
    sheet = toPage.createTransformedShape(box.toGeneralPath()).getBounds2D();
  }

  static PdfContent of(PDDocument document, PDPage page, Limits limits) throws IOException {
    PdfContent content = new PdfContent(document, page, limits);
    // PDFBox stands an empty page in for a lost one, and passes over lost content.
    if (page.getCOSObject().size() <= 1 || isLost(page.getCOSObject().getItem(COSName.CONTENTS))) {
      content.damage = "damaged: part of the page's content is missing";
    }
    content.processPage(page);
    return content;
  }

  private static boolean isLost(@Nullable COSBase object) {
    if (object instanceof COSObject reference) {
      return reference.getObject() == null || isLost(reference.getObject());
    }
    return object instanceof COSArray parts && parts.toList().stream().anyMatch(PdfContent::isLost);
  }

  /** The images that show, from the lowest up. */
  List<PlacedImage> images() {
    return images;
  }

  @Nullable String damage() {
    return damage;
  }

  /** Whether the page may have text, visible or not. */
  boolean hasText() {
    return hasText || getPage().getCOSObject().containsKey(COSName.ANNOTS);
  }

  boolean isBlank() {
    return images.isEmpty() && marks == 0;
  }

  /** Whether the images are the page, and any other marks mere additions to it. */
  boolean isScan() {
    double scanned = 0;
    double bilevel = 0;
    for (PlacedImage placed : images) {
      if (placed.skew() > (images.size() == 1 ? 0.1 : 0.002) || images.size() >= MAX_IMAGES) {
        return false;
      }
      if (placed.image().width() / placed.rowInches() >= 50) {
        scanned += share(placed);
        bilevel += placed.image().isBilevel() ? share(placed) : 0;
      }
    }
    return (marks == 0 && !images.isEmpty())
        || (marks <= MARKS_ON_A_SCAN && (scanned >= 0.5 || bilevel >= 0.2))
        || (marks <= MARKS_ON_A_BILEVEL_SCAN && bilevel >= 0.5);
  }

  private double share(PlacedImage placed) {
    return placed.visibleArea() / (sheet.getWidth() * sheet.getHeight());
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    Watchdog.checkpoint();
    switch (operator.getName()) {
      case "Tf" -> {}
      case "Tj", "TJ", "'", "\"" -> {
        hasText = true;
        RenderingMode mode = getGraphicsState().getTextState().getRenderingMode();
        mark(mode.isFill() || mode.isStroke() ? countGlyphs(operands) : 0);
      }
      default -> super.processOperator(operator, operands);
    }
  }

  private static int countGlyphs(Iterable<COSBase> operands) {
    int glyphs = 0;
    for (COSBase operand : operands) {
      if (operand instanceof COSString text) {
        glyphs += text.getBytes().length;
      } else if (operand instanceof COSArray parts) {
        glyphs += countGlyphs(parts);
      }
    }
    return glyphs;
  }

  private void mark(int count) {
    if (!hidden.contains(true) && getGraphicsState().getNonStrokeAlphaConstant() > 0) {
      marks += count;
    }
  }

  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException e)
      throws IOException {
    if (e instanceof Refusal) {
      throw e;
    }
    if (operator.getName().equals("Do") || operator.getName().equals("BI")) {
      damage = "damaged: an image or form on the page is missing or cannot be read";
    }
  }

  @Override
  public void drawImage(PDImage source) throws IOException {
    PDGraphicsState state = getGraphicsState();
    if (hidden.contains(true) || isOff(source.getCOSObject().getCOSDictionary(COSName.OC))) {
      return;
    }
    AffineTransform place = new AffineTransform(toPage);
    place.concatenate(state.getCurrentTransformationMatrix().createAffineTransform());
    // Image space has its first row at the top of the unit square (PDF 32000, 8.9.4).
    place.concatenate(new AffineTransform(1, 0, 0, -1, 0, 1));
    Rectangle2D clip = sheet;
    for (Path2D outline : state.getCurrentClippingPaths()) {
      clip = clip.createIntersection(toPage.createTransformedShape(outline).getBounds2D());
    }
    boolean seeThrough =
        state.getBlendMode() != BlendMode.NORMAL || state.getNonStrokeAlphaConstant() < 1;
    PdfImage image = new PdfImage(source, limits);
    int paint = source.isStencil() ? fillGrey() : 0;
    PlacedImage placed = new PlacedImage(image, place, clip, paint, seeThrough);
    if (!(placed.visibleArea() > 0) || images.size() >= MAX_IMAGES) {
      return;
    }
    if (!seeThrough && image.isOpaque() && share(placed) > 0.8) {
      // Some OCR programs hide their text under the scan.
      marks = 0;
      images.removeIf(under -> placed.bounds().contains(under.bounds()) && share(placed) > 0.99);
    }
    images.add(placed);
  }

  private int fillGrey() throws IOException {
    PDColor colour = getGraphicsState().getNonStrokingColor();
    return colour.isPattern() || colour.getColorSpace() == null
        ? 0
        : Bitmap.grey(0xff000000 | colour.toRGB());
  }

  private boolean isOff(@Nullable COSDictionary layer) {
    return layer != null
        && layers != null
        && PDPropertyList.create(layer) instanceof PDOptionalContentGroup group
        && !layers.isGroupEnabled(group);
  }

  @Override
  public void beginMarkedContentSequence(COSName tag, @Nullable COSDictionary properties) {
    hidden.push(COSName.OC.equals(tag) && isOff(properties));
  }

  @Override
  public void endMarkedContentSequence() {
    hidden.poll();
  }

  @Override
  public void appendRectangle(Point2D p0, Point2D p1, Point2D p2, Point2D p3) {
    for (Point2D corner : List.of(p0, p1, p2, p3)) {
      lineTo((float) corner.getX(), (float) corner.getY());
    }
  }

  @Override
  public void moveTo(float x, float y) {
    lineTo(x, y);
  }

  /** Only the bounds of a path are needed, so all its points are joined up. */
  @Override
  public void lineTo(float x, float y) {
    if (path.getCurrentPoint() == null) {
      path.moveTo(x, y);
    }
    path.lineTo(x, y);
  }

  @Override
  public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
    lineTo(x1, y1);
    lineTo(x2, y2);
    lineTo(x3, y3);
  }

  @Override
  public @Nullable Point2D getCurrentPoint() {
    return path.getCurrentPoint();
  }

  @Override
  public void closePath() {}

  @Override
  public void clip(int windingRule) {
    clipPending = true;
  }

  @Override
  public void endPath() {
    if (clipPending && path.getCurrentPoint() != null) {
      getGraphicsState().intersectClippingPath(new GeneralPath(path.getBounds2D()));
    }
    clipPending = false;
    path.reset();
  }

  @Override
  public void strokePath() {
    mark(1);
    endPath();
  }

  @Override
  public void fillPath(int windingRule) throws IOException {
    // Many writers begin by painting the sheet white.
    mark(fillGrey() == 255 ? 0 : 1);
    endPath();
  }

  @Override
  public void fillAndStrokePath(int windingRule) {
    strokePath();
  }

  @Override
  public void shadingFill(COSName shading) {
    mark(1);
  }
}
