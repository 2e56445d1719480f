package dev.faxgrep.ingest.write;

import dev.faxgrep.engine.internal.diff.draw.Picture;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.pdfwriter.COSWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Writes pictures as the pages of a PDF, each at its size on paper. */
public final class PicturePdf {
  /** Compressed pages past this many bytes wait in a temporary file. */
  private static final long MEMORY = 32 << 20;

  /** The longest side that viewers accept, in points (ISO 32000-1, annex C). */
  private static final double MAX_SIDE = 14_400;

  private PicturePdf() {}

  /** Writes {@code count} pictures, at least one, and leaves the stream open. */
  public static void write(int count, PictureSequence pictures, OutputStream out)
      throws IOException {
    try (PDDocument document = new PDDocument(MemoryUsageSetting.setupMixed(MEMORY).streamCache)) {
      for (int i = 0; i < count; i++) {
        Picture picture = pictures.get(i);
        double points =
            Math.min(72 / picture.dpi(), MAX_SIDE / Math.max(picture.width(), picture.height()));
        float width = (float) (picture.width() * points);
        float height = (float) (picture.height() * points);
        PDPage page = new PDPage(new PDRectangle(width, height));
        document.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
          content.drawImage(toImage(document, picture), 0, 0, width, height);
        }
      }
      new COSWriter(out).write(document);
    }
    out.flush();
  }

  private static PDImageXObject toImage(PDDocument document, Picture picture) throws IOException {
    COSStream stream = document.getDocument().createCOSStream();
    byte[] row = new byte[(picture.width() + 3) / 4];
    try (OutputStream rows = new DeflaterOutputStream(stream.createRawOutputStream())) {
      for (int y = 0; y < picture.height(); y++) {
        picture.paint(y, row);
        rows.write(row);
      }
    }
    byte[] palette = Picture.palette();
    COSArray colours = new COSArray();
    colours.add(COSName.INDEXED);
    colours.add(COSName.DEVICERGB);
    colours.add(COSInteger.get(palette.length / 3 - 1));
    colours.add(new COSString(palette));
    stream.setItem(COSName.COLORSPACE, colours);
    stream.setItem(COSName.FILTER, COSName.FLATE_DECODE);
    stream.setInt(COSName.WIDTH, picture.width());
    stream.setInt(COSName.HEIGHT, picture.height());
    stream.setInt(COSName.BITS_PER_COMPONENT, 2);
    return new PDImageXObject(new PDStream(stream), null);
  }
}
