package dev.faxgrep.ingest.codec;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.raster.Bitmap;
import dev.faxgrep.ingest.raster.WhiteArtwork;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;

/** An ImageIO reader at work on one source, with an ear for the damage that it only warns of. */
public final class Codec implements AutoCloseable {
  private static final Pattern CUT_OFF = Pattern.compile("(?i)truncated|premature|\\bEOF");
  private static final Pattern CORRUPT = Pattern.compile("(?i)corrupt JPEG data: (?!\\d+ extra)");

  private final FileKind kind;
  private final ByteSource source;
  private final Limits limits;
  private final ImageReader reader;
  private @Nullable String damage;

  /** Starts on a file. */
  public Codec(FileKind kind, ByteSource source, Limits limits) throws IOException {
    this(kind, source, new Dimension(), limits);
  }

  /** Starts on an image in a PDF, which states a size for it. */
  public Codec(FileKind kind, ByteSource source, Dimension stated, Limits limits)
      throws IOException {
    this.kind = kind;
    this.source = source;
    this.limits = limits;
    reader = Plugins.reader(kind);
    LibraryLogs.silence();
    reader.addIIOReadWarningListener((from, warning) -> hear(warning));
    if (kind == FileKind.JPEG) {
      JpegHeight height = new JpegHeight(source);
      patch(height.patches(height.best(stated.width, stated.height)));
    } else {
      patch(Map.of());
    }
  }

  private void hear(String warning) {
    if (CUT_OFF.matcher(warning).find()) {
      damage = "truncated: the " + kind + " data ends early, so part of the page is missing";
    } else if (damage == null && CORRUPT.matcher(warning).find()) {
      damage = "damaged: the JPEG data is corrupt, so part of the page may be wrong";
    }
  }

  /** Starts again on the source with some of its bytes replaced. */
  public void patch(Map<Long, Byte> patches) {
    reader.setInput(
        kind == FileKind.JPEG2000
            ? Jpeg2000Log.quietAtEnd(source)
            : new SourceImageStream(source, patches));
  }

  /** The reader, for the metadata. */
  public ImageReader reader() {
    return reader;
  }

  /** What was wrong with the pixels fetched since the last {@link #bitmap}, if anything. */
  public @Nullable String damage() {
    return damage;
  }

  /**
   * Starts again on a JPEG that seemed damaged only because it states more rows than it has.
   *
   * @return whether it is such a one
   */
  public boolean shorten() throws IOException {
    if (kind != FileKind.JPEG || damage == null) {
      return false;
    }
    JpegHeight height = new JpegHeight(source);
    int rows = height.counted();
    if (rows == 0 || rows >= reader.getHeight(0)) {
      return false;
    }
    patch(height.patches(rows));
    return true;
  }

  /** An image in black and white, as it is meant to be seen with no page around it. */
  public Pixels standAlone(int index, Bitmap bitmap) throws IOException {
    boolean alpha = kind != FileKind.JBIG2 && colours(index).hasAlpha();
    return (alpha ? WhiteArtwork.orAsIs(bitmap) : bitmap).toPixels(limits).damaged(damage);
  }

  private ColorModel colours(int index) throws IOException {
    return reader.getImageTypes(index).next().getColorModel();
  }

  /** An image of the source, whose pixels are decoded when they are asked for. */
  public Bitmap bitmap(int index) throws IOException {
    return bitmap(index, (top, rows) -> band(index, top, rows));
  }

  /** As {@link #bitmap(int)}, where there is a quicker way to a band. */
  public Bitmap bitmap(int index, Bitmap.Bands bands) throws IOException {
    damage = null;
    int width = reader.getWidth(index);
    int height = reader.getHeight(index);
    limits.checkSize(width, height);
    int bits = kind == FileKind.JBIG2 ? 1 : colours(index).getPixelSize();
    return new Bitmap(width, height, bits, bands);
  }

  /** Decodes some rows of an image. */
  public BufferedImage band(int index, int top, int rows) throws IOException {
    if (kind == FileKind.WEBP || kind == FileKind.PCX) {
      // These decoders work through the whole image, whatever part they are asked for.
      return reader.read(index).getSubimage(0, top, reader.getWidth(index), rows);
    }
    ImageReadParam param = reader.getDefaultReadParam();
    if (rows < reader.getHeight(index)) {
      param.setSourceRegion(new Rectangle(0, top, reader.getWidth(index), rows));
    }
    if (kind != FileKind.JPEG2000) {
      return reader.read(index, param);
    }
    Jpeg2000Log.listen(this::hear);
    try {
      return reader.read(index, param);
    } finally {
      Jpeg2000Log.stopListening();
    }
  }

  @Override
  public void close() {
    reader.dispose();
  }
}
