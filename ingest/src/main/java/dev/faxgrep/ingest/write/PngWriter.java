package dev.faxgrep.ingest.write;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.raster.PackedRows;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a scan as a PNG of one bit a pixel. */
final class PngWriter {
  private PngWriter() {}

  static void write(Scan scan, OutputStream out) throws IOException {
    BufferedImage bitmap = toBitmap(scan.image());
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(bitmap), null);
      if (!scan.resolution().guessed()) {
        state(scan.resolution(), metadata);
      }
      writer.setOutput(stream);
      writer.write(new IIOImage(bitmap, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  private static BufferedImage toBitmap(RunImage image) {
    BufferedImage bitmap =
        new BufferedImage(image.width(), image.height(), BufferedImage.TYPE_BYTE_BINARY);
    byte[] bits = ((DataBufferByte) bitmap.getRaster().getDataBuffer()).getData();
    for (int y = 0; y < image.height(); y++) {
      PackedRows.pack(image, y, bits, y * PackedRows.stride(image.width()));
    }
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) ~bits[i];
    }
    return bitmap;
  }

  private static void state(Resolution resolution, IIOMetadata metadata) throws IOException {
    IIOMetadataNode size = new IIOMetadataNode("pHYs");
    size.setAttribute("pixelsPerUnitXAxis", Long.toString(Math.round(resolution.x() / 0.0254)));
    size.setAttribute("pixelsPerUnitYAxis", Long.toString(Math.round(resolution.y() / 0.0254)));
    size.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(size);
    metadata.mergeTree(root.getNodeName(), root);
  }
}
