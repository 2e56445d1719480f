package dev.faxgrep.ingest.image;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.codec.Codec;
import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.page.Resolutions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Reads the formats that are left to ImageIO whole: PNG, JPEG, JPEG 2000, JBIG2, GIF, BMP and WebP.
 */
public final class ImageFileReader implements PageReader {
  private final FileKind kind;
  private final ByteSource source;
  private final Codec codec;
  private final int pageCount;
  private final @Nullable String damage;

  /** Counts the pages, and decodes none. */
  public ImageFileReader(FileKind kind, ByteSource source, Limits limits) throws IOException {
    this.kind = kind;
    this.source = source;
    codec = new Codec(kind, source, limits);
    // Further images in the other formats are previews, or frames of an animation.
    pageCount = kind == FileKind.JBIG2 ? Math.max(1, codec.reader().getNumImages(true)) : 1;
    limits.checkPages(pageCount);
    // These decoders make up the pixels that they lack.
    damage =
        (kind == FileKind.JBIG2 || kind == FileKind.WEBP) && !hasEndMark()
            ? "truncated: the end of the " + kind + " data is missing; restore the file"
            : null;
  }

  @Override
  public @Nullable String damage() {
    return damage;
  }

  @Override
  public int pageCount() {
    return pageCount;
  }

  @Override
  public Page read(int index) throws IOException {
    Pixels pixels;
    try {
      pixels = codec.standAlone(index, codec.bitmap(index));
      pixels = codec.shorten() ? codec.standAlone(index, codec.bitmap(index)) : pixels;
    } catch (IOException | RuntimeException e) {
      if (e instanceof Refusal || hasEndMark()) {
        throw e;
      }
      throw Refusal.truncated("the end of the " + kind + " data is missing");
    }
    if (kind == FileKind.BMP) {
      // The JDK leaves these out of its standard metadata, or rounds them to nothing.
      ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(source.read(38, 8), 8));
      IntBuffer perMetre = header.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
      double x = perMetre.get() * 0.0254;
      return pixels.as(Resolutions.judge(pixels.image(), x, perMetre.get() * 0.0254));
    }
    if (kind == FileKind.JPEG) {
      JpegHeader header = JpegHeader.read(source);
      Scan stored = Resolutions.judge(pixels.image(), header.x(), header.y());
      return pixels.as(Orientation.upright(stored, header.orientation()));
    }
    double x = dotsPerInch(index, "HorizontalPixelSize");
    Scan stored = Resolutions.judge(pixels.image(), x, dotsPerInch(index, "VerticalPixelSize"));
    return pixels.as(Orientation.upright(stored, ExifChunk.orientation(kind, source)));
  }

  /** The decoders have many words for a file that was cut off, and seldom that one. */
  private boolean hasEndMark() throws IOException {
    byte[] last = source.read(Math.max(0, source.size() - 16), 16);
    String tail = new String(last, StandardCharsets.ISO_8859_1);
    return switch (kind) {
      case PNG -> tail.contains("IEND");
      case GIF -> tail.contains("\0;");
      case JPEG, JPEG2000 -> tail.contains("\377\331");
      // Where its segments are in sequence, the last is an empty end of page or of file (T.88,
      // D.1).
      case JBIG2 ->
          (source.at(8) & 1) == 0 || tail.matches("(?s).*([13]\\x00.|[qs]\\x00.{4})\\x00{4}.{0,4}");
      // The RIFF header counts the bytes that follow it.
      case WEBP ->
          ByteBuffer.wrap(source.read(4, 4)).order(ByteOrder.LITTLE_ENDIAN).getInt()
              < source.size() - 6;
      default -> true;
    };
  }

  private double dotsPerInch(int index, String millimetres) {
    try {
      String format = IIOMetadataFormatImpl.standardMetadataFormatName;
      Element tree = (Element) codec.reader().getImageMetadata(index).getAsTree(format);
      NodeList nodes = tree.getElementsByTagName(millimetres);
      return nodes.getLength() == 0
          ? 0
          : 25.4 / Double.parseDouble(((Element) nodes.item(0)).getAttribute("value"));
    } catch (IOException | RuntimeException e) {
      // The pixels are sound, and the resolution can be guessed.
      return 0;
    }
  }

  @Override
  public void close() {
    codec.close();
  }
}
