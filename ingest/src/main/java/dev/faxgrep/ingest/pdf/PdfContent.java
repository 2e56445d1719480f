package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.pdf.image.PdfImage;
import dev.faxgrep.ingest.raster.Bitmap;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.GeneralPath;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.jspecify.annotations.Nullable;

/**
 * A survey of what a PDF page shows: its images, and a count of the glyphs and paths beside them.
 * From these it judges whether the page has a scan, and whether anything else shows. When in doubt,
 * something does, which costs only time. It decodes no image and loads no font.
 */
final class PdfContent extends PDFGraphicsStreamEngine {
  /** A Bates number, a header and a confidentiality notice together have fewer glyphs. */
  private static final int FEW_MARKS = 300;

  /** No scan is coarser, in dpi: a standard fax has 98 rows to the inch. */
  private static final double COARSEST_SCAN = 90;

  /** A grey image under many marks is a scan from this many dpi on, and else a backdrop. */
  private static final double USUAL_SCAN = 145;

  /** A page of more images than this is no scan. */
  private static final int MAX_IMAGES = 10_000;

  /** A stencil in a lighter grey than this may be paper: white on a dark ground, or a watermark. */
  private static final int PALEST_INK = 200;

  /** An image that stops this many inches short of the sheet's edge still covers the sheet. */
  private static final double EDGE = 0.03;

  private final PdfLayers layers;
  private final Limits limits;
  private final AffineTransform toPage;
  private final Rectangle2D sheet;
  private final List<PlacedImage> images = new ArrayList<>();
  private final Set<COSStream> checked = new HashSet<>();
  private final GeneralPath path = new GeneralPath();
  private int clipRule = -1;
  private long marks;

  /** How many of the groups being drawn are themselves translucent. */
  private int translucentGroups;

  private boolean hasText;
  private boolean hasOddClip;
  private boolean hasTranslucence;
  private boolean hasBlending;
  private boolean hasNonsense;
  private @Nullable String damage;

  private PdfContent(PDDocument document, PDPage page, Limits limits) {
    super(page);
    this.layers = new PdfLayers(document);
    this.limits = limits;
    double inches = page.getUserUnit() / 72.0;
    toPage = AffineTransform.getQuadrantRotateInstance(page.getRotation() / 90);
    toPage.scale(inches, -inches);
    sheet = toPage.createTransformedShape(page.getCropBox().toGeneralPath()).getBounds2D();
  }

  /** Surveys a page whose annotations have their appearances. */
  static PdfContent of(PDDocument document, PDPage page, Limits limits) throws IOException {
    PdfContent content = new PdfContent(document, page, limits);
    content.survey(page);
    return content;
  }

  private void survey(PDPage page) throws IOException {
    // PDFBox stands an empty page in for a lost one.
    boolean sound =
        page.getCOSObject().size() > 1
            && ContentStreams.areSound(page.getCOSObject().getItem(COSName.CONTENTS));
    try {
      processPage(page);
    } catch (Refusal e) {
      throw e;
    } catch (IOException e) {
      sound = false;
    }
    if (!sound || (hasNonsense && isBlank())) {
      damage = "damaged: part of the page's content is missing or cannot be decoded";
    }
    for (PDAnnotation annotation : page.getAnnotations(PdfAnnotations::isShown)) {
      PDFormXObject appearance = annotation.getNormalAppearanceStream();
      if (appearance != null && !layers.hide(annotation.getCOSObject())) {
        check(appearance);
        try {
          showAnnotation(annotation);
        } catch (IOException e) {
          damage = "damaged: an annotation on the page cannot be read";
        }
      }
    }
  }

  private void check(PDFormXObject form) {
    if (checked.add(form.getCOSObject()) && !ContentStreams.areSound(form.getCOSObject())) {
      damage = "damaged: a form or annotation on the page cannot be decoded";
    }
  }

  PDPage page() {
    return getPage();
  }

  /** From the PDF's units to inches on the page as it is shown, with y running down. */
  AffineTransform toPage() {
    return new AffineTransform(toPage);
  }

  /** The page's crop box, in those inches. */
  Rectangle2D sheet() {
    return sheet;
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

  /** Whether any glyph or path shows. */
  boolean hasMarks() {
    return marks > 0;
  }

  /** Whether anything is painted with alpha, a blend mode or a soft mask. */
  boolean hasTranslucence() {
    return hasTranslucence;
  }

  /** Whether anything is painted with a blend mode. */
  boolean hasBlending() {
    return hasBlending;
  }

  boolean isBlank() {
    return images.isEmpty() && marks == 0;
  }

  /** Whether only images show, all solid and clipped by no more than rectangles. */
  boolean isImagesAlone() {
    return marks == 0 && !hasOddClip && images.stream().allMatch(PlacedImage::solid);
  }

  /** Whether the images are the page, and any other marks mere additions to it. */
  boolean isScan() {
    if (images.isEmpty() || images.size() >= MAX_IMAGES) {
      return false;
    }
    double scanned = 0;
    double fine = 0;
    double bilevel = 0;
    for (PlacedImage placed : images) {
      double dpi = Math.max(placed.resolution().x(), placed.resolution().y());
      if (placed.isNearlySquare() && dpi >= COARSEST_SCAN) {
        double share = placed.visibleArea() / (sheet.getWidth() * sheet.getHeight());
        scanned += share;
        fine += placed.image().isBilevel() || dpi >= USUAL_SCAN ? share : 0;
        bilevel += placed.image().isBilevel() ? share : 0;
      }
    }
    return (marks == 0 && images.stream().allMatch(PlacedImage::isNearlySquare))
        || (marks <= FEW_MARKS && (scanned >= 0.5 || bilevel >= 0.2))
        || fine >= 0.5;
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    Watchdog.checkpoint();
    switch (operator.getName()) {
      case "Tf" -> {}
      case "Tj", "TJ", "'", "\"" -> {
        RenderingMode mode = getGraphicsState().getTextState().getRenderingMode();
        hasText = true;
        hasOddClip |= mode.isClip();
        mark(countGlyphs(operands), mode.isFill(), mode.isStroke());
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

  private void mark(int count, boolean filled, boolean stroked) {
    PDGraphicsState state = getGraphicsState();
    double fill = filled ? state.getNonStrokeAlphaConstant() : 0;
    double alpha = Math.max(fill, stroked ? state.getAlphaConstant() : 0);
    if (alpha > 0 && !layers.areHidden()) {
      marks += count;
      noteTranslucence(filled && fill > 0 ? fill : alpha);
    }
  }

  /** Whether paint of this alpha lets what is under it show through. */
  private boolean noteTranslucence(double alpha) {
    PDGraphicsState state = getGraphicsState();
    boolean blends = state.getBlendMode() != BlendMode.NORMAL;
    boolean translucent = alpha < 1 || blends || state.getSoftMask() != null;
    hasBlending |= blends;
    hasTranslucence |= translucent;
    return translucent;
  }

  @Override
  protected void unsupportedOperator(Operator operator, List<COSBase> operands) {
    hasNonsense |= !List.of("BX", "EX", "MP", "DP").contains(operator.getName());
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
  public void showForm(PDFormXObject form) throws IOException {
    if (!layers.hide(form.getCOSObject())) {
      check(form);
      super.showForm(form);
    }
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
    double alpha = getGraphicsState().getNonStrokeAlphaConstant();
    if (alpha > 0 && !layers.hide(group.getCOSObject())) {
      check(group);
      int translucent = noteTranslucence(alpha) ? 1 : 0;
      translucentGroups += translucent;
      try {
        super.showTransparencyGroup(group);
      } finally {
        translucentGroups -= translucent;
      }
    }
  }

  @Override
  public void drawImage(PDImage source) throws IOException {
    PDGraphicsState state = getGraphicsState();
    double alpha = state.getNonStrokeAlphaConstant();
    if (alpha <= 0 || layers.hide(source.getCOSObject()) || images.size() >= MAX_IMAGES) {
      return;
    }
    Rectangle2D clip = sheet;
    for (Path2D outline : state.getCurrentClippingPaths()) {
      clip = clip.createIntersection(toPage.createTransformedShape(outline).getBounds2D());
    }
    boolean solid =
        !noteTranslucence(alpha)
            && translucentGroups == 0
            && (!source.isStencil() || (fillGrey() >= 0 && fillGrey() <= PALEST_INK));
    AffineTransform place = PlacedImage.place(toPage, state.getCurrentTransformationMatrix());
    PlacedImage placed = new PlacedImage(new PdfImage(source, limits), place, clip, solid);
    if (!(placed.visibleArea() > 0 && Math.abs(place.getDeterminant()) > Double.MIN_NORMAL)) {
      return;
    }
    hasOddClip |=
        state.getCurrentClippingPaths().stream().anyMatch(outline -> cuts(outline, placed));
    if (solid && !hasOddClip && placed.image().isOpaque() && coversSheet(placed)) {
      // Some OCR programs hide their text under the scan.
      marks = 0;
      images.clear();
    }
    images.add(placed);
  }

  /** Whether a clip takes more from an image than its bounding box would. */
  private boolean cuts(Path2D outline, PlacedImage placed) {
    Area clip = new Area(toPage.createTransformedShape(outline));
    if (clip.isRectangular()) {
      return false;
    }
    // A tilted scan may lie in a form that is tilted with it.
    Rectangle2D nearlyAll = new Rectangle2D.Double(0.001, 0.001, 0.998, 0.998);
    Area lost = new Area(placed.toPage().createTransformedShape(nearlyAll));
    lost.subtract(clip);
    return !lost.isEmpty();
  }

  private boolean coversSheet(PlacedImage placed) {
    Rectangle2D inner = new Rectangle2D.Double();
    inner.setFrameFromDiagonal(
        sheet.getMinX() + EDGE,
        sheet.getMinY() + EDGE,
        sheet.getMaxX() - EDGE,
        sheet.getMaxY() - EDGE);
    return placed.isSquare() && placed.visible().contains(inner);
  }

  /** The grey of the current fill, or -1 for a pattern. */
  private int fillGrey() throws IOException {
    PDColor colour = getGraphicsState().getNonStrokingColor();
    return colour.isPattern() || colour.getColorSpace() == null
        ? -1
        : Bitmap.grey(0xff000000 | colour.toRGB());
  }

  @Override
  public void beginMarkedContentSequence(COSName tag, @Nullable COSDictionary properties) {
    layers.begin(properties);
  }

  @Override
  public void endMarkedContentSequence() {
    layers.end();
  }

  @Override
  public void appendRectangle(Point2D p0, Point2D p1, Point2D p2, Point2D p3) {
    path.moveTo(p0.getX(), p0.getY());
    for (Point2D corner : List.of(p1, p2, p3)) {
      path.lineTo(corner.getX(), corner.getY());
    }
    path.closePath();
  }

  @Override
  public void moveTo(float x, float y) {
    path.moveTo(x, y);
  }

  @Override
  public void lineTo(float x, float y) {
    path.lineTo(x, y);
  }

  @Override
  public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
    path.curveTo(x1, y1, x2, y2, x3, y3);
  }

  @Override
  public @Nullable Point2D getCurrentPoint() {
    return path.getCurrentPoint();
  }

  @Override
  public void closePath() {
    path.closePath();
  }

  @Override
  public void clip(int windingRule) {
    clipRule = windingRule;
  }

  @Override
  public void endPath() {
    if (clipRule >= 0 && path.getCurrentPoint() != null) {
      path.setWindingRule(clipRule);
      getGraphicsState().intersectClippingPath(path);
    }
    clipRule = -1;
    path.reset();
  }

  @Override
  public void strokePath() {
    mark(1, false, true);
    endPath();
  }

  @Override
  public void fillPath(int windingRule) throws IOException {
    // Many writers begin by painting the sheet white.
    mark(isBlank() && fillGrey() == 255 ? 0 : 1, true, false);
    endPath();
  }

  @Override
  public void fillAndStrokePath(int windingRule) {
    mark(1, true, true);
    endPath();
  }

  @Override
  public void shadingFill(COSName shading) {
    mark(1, true, false);
  }
}
