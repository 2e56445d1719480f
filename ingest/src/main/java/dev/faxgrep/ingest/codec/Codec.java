package dev.faxgrep.ingest.codec;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.raster.Bitmap;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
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

  public Codec(FileKind kind, ByteSource source, Limits limits) throws IOException {
    this.kind = kind;
    this.source = source;
    this.limits = limits;
    reader = findReader(kind);
    reader.addIIOReadWarningListener((from, warning) -> hear(warning));
    patch(Map.of());
  }

  /** Several plug-ins claim TIFF, BMP and GIF; the choice is not left to the class path. */
  private static ImageReader findReader(FileKind kind) throws IOException {
    String maker =
        switch (kind) {
          case TIFF, JPEG -> "com.twelvemonkeys.";
          case PNG, GIF, BMP -> "com.sun.imageio.";
          default -> "";
        };
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(kind.name());
    while (readers.hasNext()) {
      ImageReader reader = readers.next();
      if (reader.getClass().getName().startsWith(maker)) {
        LibraryLogs.silence();
        return reader;
      }
    }
    throw new Refusal("the " + kind + " decoder is not installed; add its jar to the class path");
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

  public ImageReader reader() {
    return reader;
  }

  /** What was wrong with the pixels fetched since the last {@link #bitmap}, if anything. */
  public @Nullable String damage() {
    return damage;
  }

  /** An image of the source, whose pixels are decoded when they are asked for. */
  public Bitmap bitmap(int index) throws IOException {
    return bitmap(index, (top, rows) -> band(index, top, rows));
  }

  /** As {@link #bitmap(int)}, for a caller that knows a quicker way to a band. */
  public Bitmap bitmap(int index, Bitmap.Bands bands) throws IOException {
    damage = null;
    int width = reader.getWidth(index);
    int height = reader.getHeight(index);
    limits.checkSize(width, height);
    int bits =
        kind == FileKind.JBIG2
            ? 1
            : reader.getImageTypes(index).next().getColorModel().getPixelSize();
    return new Bitmap(width, height, bits, bands);
  }

  public BufferedImage band(int index, int top, int rows) throws IOException {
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
