package dev.faxgrep.ingest.write;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.raster.PackedRows;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** The formats in which scans are written. Each reads back as the very same pixels. */
public enum ScanFormat {
  /** Raw PBM (P4) with no comments; several pages follow one another. It has no resolution. */
  PBM,
  /** One page at one bit a pixel. */
  PNG,
  /** Any number of Group 4 pages. */
  TIFF,
  /** Any number of pages, each one Group 4 image at its size on paper. */
  PDF;

  /** The usual extension, without the dot. */
  public String extension() {
    return this == TIFF ? "tif" : name().toLowerCase(Locale.ROOT);
  }

  /**
   * Writes pages as one file, and leaves the stream open. PNG and TIFF state the resolution unless
   * it is a guess.
   *
   * @throws IllegalArgumentException if there is no page, or more than the format holds
   */
  public void write(List<Scan> pages, OutputStream out) throws IOException {
    if (pages.isEmpty() || (this == PNG && pages.size() > 1)) {
      throw new IllegalArgumentException("a " + this + " cannot hold " + pages.size() + " pages");
    }
    switch (this) {
      case PBM -> writePbm(pages, out);
      case PNG -> PngWriter.write(pages.get(0), out);
      case TIFF -> TiffWriter.write(pages, out);
      case PDF -> writePdf(pages, out);
    }
    out.flush();
  }

  private static void writePdf(List<Scan> pages, OutputStream out) throws IOException {
    PdfOutput pdf = new PdfOutput(out);
    for (Scan page : pages) {
      pdf.page(page);
    }
    pdf.finish("");
  }

  private static void writePbm(List<Scan> pages, OutputStream out) throws IOException {
    for (Scan page : pages) {
      RunImage image = page.image();
      String header = "P4\n" + image.width() + " " + image.height() + "\n";
      out.write(header.getBytes(StandardCharsets.US_ASCII));
      int stride = PackedRows.stride(image.width());
      byte[] buffer = new byte[64 * stride];
      for (int top = 0; top < image.height(); top += 64) {
        int rows = Math.min(64, image.height() - top);
        for (int y = 0; y < rows; y++) {
          PackedRows.pack(image, top + y, buffer, y * stride);
        }
        out.write(buffer, 0, rows * stride);
      }
    }
  }
}
