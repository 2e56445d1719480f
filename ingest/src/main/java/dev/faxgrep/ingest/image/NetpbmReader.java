package dev.faxgrep.ingest.image;

import dev.faxgrep.ingest.codec.NetpbmSignature;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.page.Resolutions;
import dev.faxgrep.ingest.raster.Binariser;
import dev.faxgrep.ingest.raster.GreyImage;
import dev.faxgrep.ingest.raster.PackedRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads PBM, PGM and PPM, plain (P1 to P3) or raw (P4 to P6), with any number of images. */
public final class NetpbmReader implements PageReader {
  private final ByteSource source;
  private final Limits limits;
  private final List<Image> images = new ArrayList<>();
  private @Nullable String damage;
  private long position;

  /** Finds the images that follow one another in a file. */
  public NetpbmReader(ByteSource source, Limits limits) throws IOException {
    this.source = source;
    this.limits = limits;
    do {
      Image image;
      try {
        image = new Image();
      } catch (Refusal e) {
        if (images.isEmpty()) {
          throw e;
        }
        damage = "pages after page " + images.size() + " are lost: " + e.getMessage();
        return;
      }
      images.add(image);
      limits.checkPages(images.size());
      image.skip();
      skipBlanks();
    } while (NetpbmSignature.startsAt(source, position));
  }

  @Override
  public int pageCount() {
    return images.size();
  }

  @Override
  public @Nullable String damage() {
    return damage;
  }

  @Override
  public Page read(int index) throws IOException {
    Pixels pixels = images.get(index).read();
    return pixels.as(Resolutions.judge(pixels.image(), 0, 0));
  }

  private void skipBlanks() throws IOException {
    for (skipComment(); NetpbmSignature.isBlank(source.at(position)); skipComment()) {
      position++;
    }
  }

  private void skipComment() throws IOException {
    if (source.at(position) == '#') {
      for (int c = '#'; c >= 0 && c != '\n' && c != '\r'; c = source.at(position)) {
        position++;
      }
    }
  }

  /** The next decimal number of at most so many digits, or -1 if something else comes. */
  private long number(int digits) throws IOException {
    skipBlanks();
    long value = -1;
    for (int i = 0; i < digits && NetpbmSignature.isDigit(source.at(position)); i++) {
      value = Math.max(value, 0) * 10 + source.at(position++) - '0';
    }
    return value;
  }

  /** One image of the file. Making it reads the header at the current position. */
  private final class Image implements GreyImage {
    private final boolean plain;
    private final boolean bits;
    private final int channels;
    private final int width;
    private final int height;
    private final int white;
    private final long start;
    private int soundRows;

    Image() throws IOException {
      int kind = source.at(position + 1) - '1';
      position += 2;
      plain = kind < 3;
      bits = kind % 3 == 0;
      channels = kind % 3 == 2 ? 3 : 1;
      long columns = number(18);
      long rows = number(18);
      long most = bits ? 1 : number(18);
      if (columns < 0 || rows < 0 || most < 1 || most > 0xffff) {
        throw Refusal.damaged("the Netpbm header is not valid");
      }
      limits.checkSize(columns, rows);
      width = (int) columns;
      height = (int) rows;
      white = (int) most;
      skipComment();
      start = position + 1;
    }

    private int stride() {
      return bits ? PackedRows.stride(width) : width * channels * (white > 255 ? 2 : 1);
    }

    /** Moves past the raster, and counts the rows that are all there. */
    void skip() throws IOException {
      position = start;
      if (plain) {
        long samples = 0;
        while (samples < (long) width * height * channels && number(bits ? 1 : 9) >= 0) {
          samples++;
        }
        soundRows = (int) (samples / width / channels);
      } else {
        soundRows = (int) Math.min(height, Math.max(0, source.size() - start) / stride());
        position += (long) height * stride();
      }
    }

    Pixels read() throws IOException {
      if (soundRows == 0) {
        throw Refusal.truncated("the pixels are missing");
      }
      Pixels pixels =
          bits && !plain
              ? PackedRows.read(source, start, width, height, true, limits)
              : Binariser.binarise(this, limits);
      return soundRows == height
          ? pixels
          : pixels.damaged("truncated: the data ends at row " + soundRows + " of " + height);
    }

    @Override
    public int width() {
      return width;
    }

    @Override
    public int height() {
      return height;
    }

    @Override
    public void readRow(int y, byte[] grey) throws IOException {
      position = y == 0 ? start : position;
      if (y >= soundRows) {
        Arrays.fill(grey, (byte) 255);
        return;
      }
      for (int x = 0; x < width; x++) {
        grey[x] = (byte) (channels == 1 ? sample() : GreyImage.luma(sample(), sample(), sample()));
      }
    }

    private int sample() throws IOException {
      if (bits) {
        return number(1) == 0 ? 255 : 0;
      }
      long value = plain ? number(9) : source.at(position++);
      value = !plain && white > 255 ? value << 8 | source.at(position++) : value;
      return (int) (Math.min(value, white) * 255 / white);
    }
  }
}
