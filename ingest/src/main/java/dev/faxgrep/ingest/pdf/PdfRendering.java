package dev.faxgrep.ingest.pdf;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.Resolutions;
import dev.faxgrep.ingest.pdf.ScanGrid.Piece;
import dev.faxgrep.ingest.raster.Binariser;
import dev.faxgrep.ingest.raster.Bitmap;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.jspecify.annotations.Nullable;

/**
 * Has PDFBox draw a page in grey bands, and binarises them. A scan is drawn on its own grid, and in
 * the black and white that it would have alone: so where nothing lies over it, no pixel changes.
 */
final class PdfRendering extends PDFRenderer {
  /** The resolution of a page that has no scan. */
  private static final int DPI = 300;

  /** A larger sheet is drawn at a lower resolution: A0 just fits. */
  private static final long MAX_PIXELS = 150_000_000;

  /** What is drawn over a scan, or is translucent, must take a third of the light to be ink. */
  private static final int PALEST_ADDITION = 170;

  private final PdfContent content;
  private final Limits limits;

  /** From inches on the page to pixels. */
  private final AffineTransform toGrid;

  private final Map<AffineTransform, List<Piece>> pieces;
  private Rectangle band = new Rectangle();
  private @Nullable String damage;

  private PdfRendering(
      PDDocument document,
      PdfContent content,
      AffineTransform toGrid,
      Map<AffineTransform, List<Piece>> pieces,
      Limits limits) {
    super(document);
    this.content = content;
    this.toGrid = toGrid;
    this.pieces = pieces;
    this.limits = limits;
    RenderingHints hints =
        new RenderingHints(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    // PDFBox lays a transparency group down a fraction of a pixel off, which would blur it.
    hints.put(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    setRenderingHints(hints);
  }

  /** Draws the whole sheet of a page that has no scan. */
  static Page ofPrint(PDDocument document, PdfContent content, Limits limits) throws IOException {
    Rectangle2D sheet = content.sheet();
    double inches = sheet.getWidth() * sheet.getHeight();
    double room = Math.sqrt((double) Math.min(MAX_PIXELS, limits.pixels()) / inches);
    double dpi = Math.max(10, Math.min(DPI, Math.floor(0.99 * room)));
    long width = Math.round(sheet.getWidth() * dpi);
    long height = Math.round(sheet.getHeight() * dpi);
    limits.checkSize(width, height);
    AffineTransform toGrid = AffineTransform.getScaleInstance(dpi, dpi);
    toGrid.translate(-sheet.getX(), -sheet.getY());
    PdfRendering rendering = new PdfRendering(document, content, toGrid, Map.of(), limits);
    RunImage image = rendering.draw(new Rectangle((int) width, (int) height), false);
    return new Page(new Scan(image, Resolution.of(dpi)), Origin.RENDERED, rendering.damage);
  }

  /** Draws a page on its scan's grid. The margins are left out, unless there is ink in them. */
  static Page ofScan(PDDocument document, PdfContent content, ScanGrid grid, Limits limits)
      throws IOException {
    AffineTransform toGrid = grid.fromPage();
    Rectangle images = grid.extent();
    for (PlacedImage other : grid.others()) {
      images.add(pixels(toGrid, other.visible()));
    }
    Rectangle all = content.hasMarks() ? images.union(pixels(toGrid, content.sheet())) : images;
    if (area(all) > Math.max(Math.min(MAX_PIXELS, limits.pixels()), 2 * area(grid.extent()))) {
      // The fine grid of a small image, on a large sheet.
      return ofPrint(document, content, limits);
    }
    limits.checkSize(all.width, all.height);
    PdfRendering rendering =
        new PdfRendering(document, content, toGrid, grid.piecesByPlace(), limits);
    RunImage image = rendering.draw(all, rendering.binariseScan(grid));
    Box kept = new Box(images.x - all.x, images.y - all.y, images.width, images.height);
    image = image.inkBounds().map(kept::contains).orElse(true) ? image.crop(kept) : image;
    Scan scan = Resolutions.judge(image, grid.resolution().x(), grid.resolution().y());
    return new Page(scan, Origin.RENDERED, rendering.damage);
  }

  private static Rectangle pixels(AffineTransform toGrid, Rectangle2D inches) {
    Rectangle2D exact = toGrid.createTransformedShape(inches).getBounds2D();
    Rectangle box = new Rectangle();
    box.setFrameFromDiagonal(
        Math.rint(exact.getMinX()),
        Math.rint(exact.getMinY()),
        Math.rint(exact.getMaxX()),
        Math.rint(exact.getMaxY()));
    return box;
  }

  private static long area(Rectangle box) {
    return (long) box.width * box.height;
  }

  /**
   * Makes the pieces of the scan black and white, so that they are drawn so.
   *
   * @return whether the scan's ink is now dark, as that of a masked layer need not be
   */
  private boolean binariseScan(ScanGrid grid) throws IOException {
    PlacedImage scan = grid.scan();
    boolean dark = scan.solid() && scan.image().isStencil();
    long edges = 0;
    for (Piece piece : grid.pieces()) {
      PlacedImage placed = piece.placed();
      // With nothing under it, a mask lets only paper show through.
      boolean lowest = placed.equals(content.images().get(0)) && !placed.image().isStencil();
      if (placed.solid() && (placed.image().isOpaque() || lowest)) {
        try {
          edges += placed.image().ink().image().edgeCount();
          dark |= placed.equals(scan);
        } catch (IOException e) {
          if (content.images().size() == 1) {
            throw e;
          }
        }
        limits.checkEdges(edges);
      }
    }
    return dark;
  }

  private RunImage draw(Rectangle area, boolean overScan) throws IOException {
    // A picture of an image takes four bytes a pixel, as does a canvas for blending.
    int bits = content.images().isEmpty() && !content.hasTranslucence() ? 8 : 32;
    Bitmap.Bands bands =
        (top, rows) -> drawBand(new Rectangle(area.x, area.y + top, area.width, rows));
    int palest = overScan || content.hasTranslucence() ? PALEST_ADDITION : 255;
    return Binariser.binarise(new Bitmap(area.width, area.height, bits, bands), palest, limits)
        .image();
  }

  private BufferedImage drawBand(Rectangle box) throws IOException {
    // Blending is with what has been painted, and never with the paper (PDF 32000, 11.4.7).
    boolean blends = content.hasBlending();
    int type = blends ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_BYTE_GRAY;
    BufferedImage picture = new BufferedImage(box.width, box.height, type);
    Graphics2D graphics = picture.createGraphics();
    try {
      graphics.setBackground(blends ? new Color(0, true) : Color.WHITE);
      graphics.clearRect(0, 0, box.width, box.height);
      band = box;
      renderPageToGraphics(document.getPages().indexOf(content.page()), graphics);
    } finally {
      graphics.dispose();
    }
    return picture;
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    AffineTransform toBand = AffineTransform.getTranslateInstance(-band.x, -band.y);
    toBand.concatenate(toGrid);
    return new PdfDrawer(
        parameters,
        new PdfLayers(document),
        content,
        limits,
        new PdfDrawer.Target(band, toBand, pieces),
        found -> damage = damage == null ? found : damage);
  }
}
