package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.pdf.ScanGrid.Piece;
import dev.faxgrep.ingest.pdf.image.PdfImage;
import dev.faxgrep.ingest.raster.Bitmap;
import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.TexturePaint;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.PDSoftMask;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.jspecify.annotations.Nullable;

/**
 * PDFBox's page drawer, aimed at one band of a pixel grid. Text, paths, clips, patterns, groups,
 * blending and annotations are all PDFBox's. Only the pixels of images come from {@link PdfImage},
 * and of those only what the band shows; the pieces of a scan land on the grid pixel for pixel.
 */
final class PdfDrawer extends PageDrawer {
  /**
   * Where a page is drawn.
   *
   * @param band the pixels of the grid that are drawn
   * @param toBand from inches on the page to pixels from the band's corner
   * @param pieces those of the scan, by their places on the page
   */
  record Target(Rectangle band, AffineTransform toBand, Map<AffineTransform, List<Piece>> pieces) {}

  /** Operators whose failure loses marks. Other slips, such as a Q too many, are common. */
  private static final List<String> PAINTING =
      List.of(
          "Do", "BI", "Tj", "TJ", "'", "\"", "sh", "f", "F", "f*", "S", "s", "B", "B*", "b", "b*");

  private static final String NOT_DRAWN = "damaged: part of the page cannot be drawn";

  /** The widest pen of a plotter, 2 mm, in points. A highlighter is wider. */
  private static final double WIDEST_PEN = 5.7;

  private final PdfLayers layers;
  private final PdfContent content;
  private final Limits limits;
  private final Target target;
  private final Consumer<String> damage;

  /** The band's own graphics, as against those of a group or a pattern. */
  private @Nullable Graphics2D canvas;

  /** An image on its way through PDFBox's soft mask, which takes only a paint. */
  private @Nullable Paint texture;

  PdfDrawer(
      PageDrawerParameters parameters,
      PdfLayers layers,
      PdfContent content,
      Limits limits,
      Target target,
      Consumer<String> damage)
      throws IOException {
    super(parameters);
    this.layers = layers;
    this.content = content;
    this.limits = limits;
    this.target = target;
    this.damage = damage;
  }

  @Override
  public void drawPage(Graphics2D graphics, PDRectangle box) throws IOException {
    canvas = graphics;
    graphics.setTransform(target.toBand());
    graphics.transform(content.toPage());
    // PDFBox begins by undoing this.
    graphics.translate(box.getLowerLeftX(), box.getUpperRightY());
    graphics.scale(1, -1);
    super.drawPage(graphics, box);
  }

  /** What comes before a syntax error is kept, and so are the annotations. */
  @Override
  public void processPage(PDPage page) throws IOException {
    try {
      super.processPage(page);
    } catch (Refusal e) {
      throw e;
    } catch (IOException e) {
      damage.accept(NOT_DRAWN);
    }
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    Watchdog.checkpoint();
    try {
      super.processOperator(operator, operands);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      // So PDFBox fails on many a malformed font or colour. It must not cost the scan under it.
      operatorException(operator, operands, new IOException(e));
    }
  }

  @Override
  public void showAnnotation(PDAnnotation annotation) {
    try {
      super.showAnnotation(annotation);
    } catch (IOException e) {
      damage.accept(NOT_DRAWN);
    }
  }

  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException e) {
    if (PAINTING.contains(operator.getName())) {
      damage.accept(NOT_DRAWN);
      // Or the next path would be painted with this one.
      endPath();
    }
  }

  @Override
  public void beginMarkedContentSequence(COSName tag, @Nullable COSDictionary properties) {
    layers.begin(properties);
    super.beginMarkedContentSequence(tag, properties);
  }

  @Override
  public void endMarkedContentSequence() {
    layers.end();
    super.endMarkedContentSequence();
  }

  /** A hairline is one whole pixel wide, as in viewers. Smoothed, it would vanish or swell. */
  @Override
  public void strokePath() throws IOException {
    Graphics2D graphics = getGraphics();
    AffineTransform toPixels = graphics.getTransform();
    float width = transformWidth(getGraphicsState().getLineWidth());
    boolean hairline = width * Math.min(across(toPixels), down(toPixels)) < 1;
    if (hairline) {
      graphics.setRenderingHint(
          RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    }
    PDColor colour = getGraphicsState().getStrokingColor();
    double points = 72 * width * across(toPixels) / across(target.toBand());
    if (points <= WIDEST_PEN && isBrightPen(colour)) {
      getGraphicsState().setStrokingColor(new PDColor(new float[] {0}, PDDeviceGray.INSTANCE));
    }
    try {
      super.strokePath();
    } finally {
      getGraphicsState().setStrokingColor(colour);
    }
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
  }

  /** Whether a line is opaque, and of a strong colour that is too light to be ink by its grey. */
  private boolean isBrightPen(PDColor colour) throws IOException {
    PDGraphicsState state = getGraphicsState();
    if (state.getAlphaConstant() < 1
        || state.getBlendMode() != BlendMode.NORMAL
        || !(getPaint(colour) instanceof Color pen)) {
      return false;
    }
    float saturation = Color.RGBtoHSB(pen.getRed(), pen.getGreen(), pen.getBlue(), null)[1];
    return saturation >= 0.5 && Bitmap.grey(pen.getRGB()) > 127;
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
    saveGraphicsState();
    try {
      PDGraphicsState state = getGraphicsState();
      if (state.getNonStrokeAlphaConstant() >= 1
          && state.getBlendMode() == BlendMode.NORMAL
          && state.getSoftMask() == null
          && !(group.getGroup().isIsolated() && content.hasBlending())) {
        // Such a group looks the same painted straight on the page, where a scan keeps its place.
        state.setAlphaConstant(1);
        showForm(group);
        return;
      }
      if (isOnCanvas()) {
        // PDFBox makes a bitmap of all of the group that its clip lets show.
        Rectangle near = new Rectangle(target.band().getSize());
        near.grow(2, 2);
        AffineTransform fromBand = inverse(getGraphics().getTransform());
        state.intersectClippingPath(new Area(fromBand.createTransformedShape(near)));
      }
      super.showTransparencyGroup(group);
    } finally {
      restoreGraphicsState();
    }
  }

  private boolean isOnCanvas() {
    return getGraphics().equals(canvas);
  }

  @Override
  public void drawImage(PDImage source) throws IOException {
    PDGraphicsState state = getGraphicsState();
    if (state.getNonStrokeAlphaConstant() <= 0 || layers.hide(source.getCOSObject())) {
      return;
    }
    PdfImage image = new PdfImage(source, limits);
    AffineTransform toPixels =
        PlacedImage.place(getGraphics().getTransform(), state.getCurrentTransformationMatrix());
    AffineTransform place =
        PlacedImage.place(content.toPage(), state.getCurrentTransformationMatrix());
    boolean exact = false;
    for (Piece piece : target.pieces().getOrDefault(place, List.of())) {
      if (isOnCanvas() && piece.placed().image().isSameAs(image)) {
        image = piece.placed().image();
        toPixels = AffineTransform.getTranslateInstance(-target.band().x, -target.band().y);
        toPixels.concatenate(piece.placed().onto(piece.box()));
        exact = true;
      }
    }
    if (Math.abs(toPixels.getDeterminant()) > Double.MIN_NORMAL) {
      PDSoftMask softMask = state.getSoftMask();
      // An image's own mask overrides the page's (PDF 32000, 11.6.4.3).
      state.setSoftMask(image.hasMask() ? null : softMask);
      try {
        draw(image, toPixels, exact);
      } finally {
        state.setSoftMask(softMask);
      }
    }
    String found = image.damage();
    if (found != null) {
      damage.accept(found);
    }
  }

  /** Draws an image, given the transform from its unit square to the pixels that are drawn on. */
  private void draw(PdfImage image, AffineTransform toPixels, boolean exact) throws IOException {
    Paint paint = image.isStencil() ? getPaint(getGraphicsState().getNonStrokingColor()) : null;
    Dimension size = new Dimension(image.width(), image.height());
    if (paint != null && !(paint instanceof Color)) {
      // A pattern may be finer than the stencil that it is painted through.
      size.setSize(
          Math.max(size.width, Math.rint(across(toPixels))),
          Math.max(size.height, Math.rint(down(toPixels))));
      limits.checkSize(size.width, size.height);
    }
    AffineTransform transform = new AffineTransform(toPixels);
    transform.scale(1.0 / size.width, 1.0 / size.height);
    PdfImage.Part part = part(size, transform);
    if (part.region().isEmpty()) {
      return;
    }
    BufferedImage picture = image.picture(part);
    transform.translate(part.region().x, part.region().y);
    transform.scale(
        (double) part.region().width / picture.getWidth(),
        (double) part.region().height / picture.getHeight());
    if (paint != null) {
      colour(picture, transform, paint);
    }
    // Viewers repeat the pixels of an image that is enlarged, which keeps its edges sharp.
    paint(picture, transform, !exact && Math.min(across(transform), down(transform)) < 2);
  }

  /** What of an image shows in the band, at about the band's resolution. */
  private PdfImage.Part part(Dimension size, AffineTransform toPixels) {
    int stepX = (int) Math.max(1, Math.min(size.width, 1 / across(toPixels) + 0.3));
    int stepY = (int) Math.max(1, Math.min(size.height, 1 / down(toPixels) + 0.3));
    Rectangle region = new Rectangle(size);
    if (isOnCanvas()) {
      Rectangle near = new Rectangle(target.band().getSize());
      near.grow(2, 2);
      region = region.intersection(inverse(toPixels).createTransformedShape(near).getBounds());
    }
    PDGraphicsState state = getGraphicsState();
    // Java's general routines take a grey picture's levels for linear light.
    boolean needsAlpha = content.hasBlending() || state.getSoftMask() != null || !isOnCanvas();
    return new PdfImage.Part(size, region, stepX, stepY, needsAlpha);
  }

  /** Gives a stencil's picture the colour or the pattern that it is painted in. */
  private void colour(BufferedImage stencil, AffineTransform toPixels, Paint paint) {
    Graphics2D graphics = stencil.createGraphics();
    AffineTransform fromPage = inverse(toPixels);
    fromPage.concatenate(getGraphics().getTransform());
    graphics.setTransform(fromPage);
    graphics.setComposite(AlphaComposite.SrcIn);
    graphics.setPaint(paint);
    Rectangle all = new Rectangle(-1, -1, stencil.getWidth() + 2, stencil.getHeight() + 2);
    graphics.fill(inverse(fromPage).createTransformedShape(all));
    graphics.dispose();
  }

  /** Paints a picture with the page's clip, alpha, blend mode and soft mask. */
  private void paint(BufferedImage picture, AffineTransform toPixels, boolean smooth)
      throws IOException {
    Rectangle all = new Rectangle(picture.getWidth(), picture.getHeight());
    Paint masked = null;
    if (getGraphicsState().getSoftMask() != null) {
      texture = new TexturePaint(picture, all);
      masked = getNonStrokingPaint();
    }
    setClip();
    Graphics2D graphics = getGraphics();
    AffineTransform saved = graphics.getTransform();
    RenderingHints hints = graphics.getRenderingHints();
    graphics.setComposite(getGraphicsState().getNonStrokingJavaComposite());
    graphics.setTransform(toPixels);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    if (masked != null) {
      graphics.setPaint(masked);
      graphics.fill(all);
    } else {
      if (smooth) {
        graphics.setRenderingHint(
            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      }
      graphics.drawImage(picture, 0, 0, null);
    }
    graphics.setTransform(saved);
    graphics.setRenderingHints(hints);
  }

  @Override
  protected Paint getPaint(PDColor colour) throws IOException {
    Paint pending = texture;
    texture = null;
    return pending == null ? super.getPaint(colour) : pending;
  }

  /** The length that a transform gives to one unit along x. */
  private static double across(AffineTransform transform) {
    return Math.hypot(transform.getScaleX(), transform.getShearY());
  }

  /** The same along y. */
  private static double down(AffineTransform transform) {
    return Math.hypot(transform.getShearX(), transform.getScaleY());
  }

  private static AffineTransform inverse(AffineTransform transform) {
    try {
      return transform.createInverse();
    } catch (NoninvertibleTransformException e) {
      throw new IllegalArgumentException("what has no area is not drawn", e);
    }
  }
}
