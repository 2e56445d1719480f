package dev.faxgrep.ingest.write;

import dev.faxgrep.engine.internal.diff.draw.Picture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.zip.DeflaterOutputStream;

/** Writes pictures as the pages of a PDF, each at its size on paper. */
public final class PicturePdf {
  private PicturePdf() {}

  /** Writes {@code count} pictures, at least one, and leaves the stream open. */
  public static void write(int count, PictureSequence pictures, OutputStream out)
      throws IOException {
    PdfOutput pdf = new PdfOutput(out);
    for (int i = 0; i < count; i++) {
      Picture picture = pictures.get(i);
      double points = 72 / picture.dpi();
      pdf.page(putImage(picture, pdf), picture.width() * points, picture.height() * points);
    }
    pdf.finish("");
  }

  private static int putImage(Picture picture, PdfOutput pdf) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] row = new byte[(picture.width() + 3) / 4];
    try (OutputStream rows = new DeflaterOutputStream(packed)) {
      for (int y = 0; y < picture.height(); y++) {
        picture.paint(y, row);
        rows.write(row);
      }
    }
    byte[] palette = Picture.palette();
    String colours = palette.length / 3 - 1 + "<" + HexFormat.of().formatHex(palette) + ">";
    String entries =
        "/Type/XObject/Subtype/Image/Width %s/Height %s/BitsPerComponent 2"
            + "/ColorSpace[/Indexed/DeviceRGB %s]/Filter/FlateDecode";
    return pdf.stream(
        entries.formatted(picture.width(), picture.height(), colours), packed.toByteArray());
  }
}
