package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.io.Watchdog;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/**
 * The text that a PDF page already has: its print, its invisible OCR text, and what is typed in its
 * annotations and form fields. It decodes no image.
 */
final class PdfText extends PDFTextStripper {
  private final PDPage page;

  private PdfText(PDPage page) {
    this.page = page;
    setLineSeparator("\n");
  }

  static String of(PDDocument document, PDPage page) throws IOException {
    return new PdfText(page).getText(document).strip();
  }

  /** PDFBox would walk through all pages to find this one. */
  @Override
  protected void processPages(PDPageTree pages) throws IOException {
    processPage(page);
  }

  @Override
  protected void writePage() throws IOException {
    for (PDAnnotation annotation : page.getAnnotations(PdfAnnotations::isShown)) {
      showAnnotation(annotation);
    }
    super.writePage();
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    Watchdog.checkpoint();
    super.processOperator(operator, operands);
  }

  /**
   * Turns each glyph upright by right angles. PDFBox would make a line of each that runs sideways.
   */
  @Override
  protected void showGlyph(Matrix rendering, PDFont font, int code, Vector displacement)
      throws IOException {
    double angle = Math.atan2(rendering.getShearY(), rendering.getScaleX());
    long turns = page.getRotation() / 90 - Math.round(angle / (Math.PI / 2));
    Matrix turn = new Matrix(AffineTransform.getQuadrantRotateInstance((int) turns));
    Matrix before = getGraphicsState().getCurrentTransformationMatrix();
    getGraphicsState().setCurrentTransformationMatrix(before.multiply(turn));
    try {
      super.showGlyph(rendering.multiply(turn), font, code, displacement);
    } finally {
      getGraphicsState().setCurrentTransformationMatrix(before);
    }
  }

  /** A font that cannot be read costs its own text, and no other. */
  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException e) {}
}
