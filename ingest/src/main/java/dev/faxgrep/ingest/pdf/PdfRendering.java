package dev.faxgrep.ingest.pdf;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.raster.Bitmap;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.jspecify.annotations.Nullable;

/** Draws a PDF page that is not a scan, in grey bands, and binarises it. */
final class PdfRendering extends PDFRenderer {
  private static final int DPI = 300;

  /** A larger sheet is drawn at a lower resolution: A0 just fits. */
  private static final long MAX_PIXELS = 150_000_000;

  private @Nullable String damage;

  private PdfRendering(PDDocument document) {
    super(document);
    setSubsamplingAllowed(true);
  }

  static Page render(PDDocument document, PDPage page, Limits limits) throws IOException {
    PDRectangle box = page.getCropBox();
    boolean turned = page.getRotation() % 180 != 0;
    double across = (turned ? box.getHeight() : box.getWidth()) * page.getUserUnit() / 72.0;
    double down = (turned ? box.getWidth() : box.getHeight()) * page.getUserUnit() / 72.0;
    double room = Math.sqrt((double) Math.min(MAX_PIXELS, limits.pixels()) / (across * down));
    double dpi = Math.max(10, Math.min(DPI, Math.floor(0.99 * room)));
    long width = Math.round(across * dpi);
    long height = Math.round(down * dpi);
    limits.checkSize(width, height);

    int index = document.getPages().indexOf(page);
    float scale = (float) (dpi * page.getUserUnit() / 72);
    PdfRendering renderer = new PdfRendering(document);
    Bitmap.Bands bands = (top, rows) -> renderer.draw(index, scale, (int) width, top, rows);
    Pixels pixels = new Bitmap((int) width, (int) height, 8, bands).toPixels(limits);
    return new Page(new Scan(pixels.image(), Resolution.of(dpi)), Origin.RENDERED, renderer.damage);
  }

  private BufferedImage draw(int index, float scale, int width, int top, int rows)
      throws IOException {
    BufferedImage band = new BufferedImage(width, rows, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D graphics = band.createGraphics();
    try {
      graphics.setBackground(Color.WHITE);
      graphics.clearRect(0, 0, width, rows);
      graphics.translate(0, -top);
      renderPageToGraphics(index, graphics, scale);
    } finally {
      graphics.dispose();
    }
    return band;
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new PageDrawer(parameters) {
      @Override
      protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        Watchdog.checkpoint();
        super.processOperator(operator, operands);
      }

      @Override
      protected void operatorException(Operator operator, List<COSBase> operands, IOException e) {
        // Other slips, such as a Q too many, are common and lose nothing.
        if (List.of("Do", "BI", "Tj", "TJ", "sh").contains(operator.getName())) {
          damage = "damaged: part of the page cannot be drawn";
        }
      }
    };
  }
}
