package dev.faxgrep.ingest.write;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.fax.FaxEncoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Writes a PDF whose pages are each one Group 4 image. The same scans give the same bytes. */
final class PdfWriter {
  private PdfWriter() {}

  static void write(List<Scan> scans, OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument()) {
      long identity = 0;
      for (Scan scan : scans) {
        float width = (float) (scan.image().width() * 72.0 / scan.resolution().x());
        float height = (float) (scan.image().height() * 72.0 / scan.resolution().y());
        PDPage page = new PDPage(new PDRectangle(width, height));
        document.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
          content.drawImage(toImage(document, scan.image()), 0, 0, width, height);
        }
        identity = 31 * identity + scan.image().hashCode();
      }
      document.setDocumentId(identity);
      // PDFBox may close the stream that it saves to.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      bytes.writeTo(out);
    }
  }

  private static PDImageXObject toImage(PDDocument document, RunImage runs) throws IOException {
    PDImageXObject image =
        new PDImageXObject(
            document,
            new ByteArrayInputStream(FaxEncoder.encode(runs)),
            COSName.CCITTFAX_DECODE,
            runs.width(),
            runs.height(),
            1,
            PDDeviceGray.INSTANCE);
    COSDictionary parameters = new COSDictionary();
    parameters.setInt(COSName.K, -1);
    parameters.setInt(COSName.COLUMNS, runs.width());
    parameters.setInt(COSName.ROWS, runs.height());
    image.getCOSObject().setItem(COSName.DECODE_PARMS, parameters);
    return image;
  }
}
