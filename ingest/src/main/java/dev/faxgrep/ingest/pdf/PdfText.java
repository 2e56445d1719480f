package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.io.Watchdog;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.text.PDFTextStripper;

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

  /** A font that cannot be read costs its own text, and no other. */
  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException e) {}
}
