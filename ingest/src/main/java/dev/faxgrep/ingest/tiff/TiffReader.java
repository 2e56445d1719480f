package dev.faxgrep.ingest.tiff;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.fax.FaxCoding;
import dev.faxgrep.ingest.fax.FaxCoding.Scheme;
import dev.faxgrep.ingest.fax.FaxDecoder;
import dev.faxgrep.ingest.fax.FaxPage;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.page.Resolutions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads TIFF and BigTIFF: fax-coded pages with {@link FaxDecoder}, others with TwelveMonkeys. */
public final class TiffReader implements PageReader {
  public static final int GROUP_4 = 4;
  private static final int MODIFIED_HUFFMAN = 2;
  private static final int GROUP_3 = 3;

  // Bits of NewSubfileType, and a value of the older SubfileType, for images that are no pages.
  private static final int REDUCED = 1;
  private static final int MASK = 4;
  private static final int OLD_REDUCED = 2;

  private final ByteSource source;
  private final Limits limits;
  private final List<TiffDirectory> pages = new ArrayList<>();
  private final TreeSet<Long> directoryOffsets = new TreeSet<>();
  private @Nullable String damage;

  /** Follows the chain of directories to find the pages, and decodes none. */
  public TiffReader(ByteSource source, Limits limits) throws IOException {
    this.source = source;
    this.limits = limits;
    TiffDirectory directory = TiffDirectory.first(source);
    List<TiffDirectory> reduced = new ArrayList<>();
    // A chain that loops has shown all its pages by then.
    while (directoryOffsets.add(directory.offset())) {
      long type = directory.number(TiffDirectory.NEW_SUBFILE_TYPE, 0);
      boolean isReduced =
          (type & REDUCED) != 0 || directory.number(TiffDirectory.SUBFILE_TYPE, 1) == OLD_REDUCED;
      if ((type & MASK) == 0) {
        (isReduced ? reduced : pages).add(directory);
      }
      limits.checkPages(Math.max(pages.size(), directoryOffsets.size() / 4));
      try {
        directory = directory.hasNext() ? directory.next() : directory;
      } catch (Refusal e) {
        int last = pages.isEmpty() ? reduced.size() : pages.size();
        damage = "pages after page " + last + " are lost: " + e.getMessage();
      }
    }
    if (pages.isEmpty()) {
      // They are thumbnails of nothing: some writers set that flag on every page.
      pages.addAll(reduced.isEmpty() ? List.of(TiffDirectory.first(source)) : reduced);
      limits.checkPages(pages.size());
    }
  }

  @Override
  public int pageCount() {
    return pages.size();
  }

  /** Whether every page is stored in black and white. */
  public boolean isBilevel() throws IOException {
    for (TiffDirectory page : pages) {
      if (page.number(TiffDirectory.BITS_PER_SAMPLE, 1) != 1
          || page.number(TiffDirectory.SAMPLES_PER_PIXEL, 1) != 1) {
        return false;
      }
    }
    return true;
  }

  @Override
  public @Nullable String damage() {
    return damage;
  }

  @Override
  public Page read(int index) throws IOException {
    TiffDirectory directory = pages.get(index);
    long width = directory.number(TiffDirectory.WIDTH, 0);
    long height = directory.number(TiffDirectory.HEIGHT, 0);
    limits.checkSize(width, height);
    long compression = directory.number(TiffDirectory.COMPRESSION, 1);
    boolean fax = compression >= MODIFIED_HUFFMAN && compression <= GROUP_4;
    Pixels pixels =
        fax
            ? readFax(directory, (int) width, (int) height)
            : TiffBitmap.read(source, directory, limits);
    RunImage image = pixels.image();
    double x = directory.dotsPerInch(TiffDirectory.X_RESOLUTION);
    double y = directory.dotsPerInch(TiffDirectory.Y_RESOLUTION);
    Scan stored = fax ? Resolutions.judgeFax(image, x, y) : Resolutions.judge(image, x, y);
    return pixels.as(Orientation.upright(stored, directory.number(TiffDirectory.ORIENTATION, 1)));
  }

  private Pixels readFax(TiffDirectory directory, int width, int height) throws IOException {
    boolean tiled = directory.has(TiffDirectory.TILE_WIDTH);
    // Early writers of tiles kept them in the fields for strips.
    boolean tileFields = directory.has(TiffDirectory.TILE_OFFSETS);
    long[] offsets =
        directory.numbers(tileFields ? TiffDirectory.TILE_OFFSETS : TiffDirectory.STRIP_OFFSETS);
    long[] counts =
        directory.numbers(
            tileFields ? TiffDirectory.TILE_BYTE_COUNTS : TiffDirectory.STRIP_BYTE_COUNTS);
    long tileWidth = directory.number(TiffDirectory.TILE_WIDTH, width);
    long rows =
        directory.number(tiled ? TiffDirectory.TILE_HEIGHT : TiffDirectory.ROWS_PER_STRIP, height);
    int bandHeight = rows < 1 || rows > height || offsets.length == 1 ? height : (int) rows;
    limits.checkSize(tileWidth, bandHeight);

    FaxCoding coding = coding(directory);
    long bytes = 0;
    for (int i = 0; i < offsets.length; i++) {
      bytes += length(offsets, counts, i);
    }
    FaxPage page = new FaxPage(width, zeroIsBlack(directory), bytes, limits);
    FaxDecoder[] band = new FaxDecoder[(int) ((width + tileWidth - 1) / tileWidth)];
    int part = 0;
    for (int y = 0; y < height; y += bandHeight) {
      for (int i = 0; i < band.length; i++, part++) {
        byte[] data =
            part < offsets.length
                ? source.read(offsets[part], length(offsets, counts, part))
                : new byte[0];
        band[i] = new FaxDecoder(data, (int) tileWidth, coding);
      }
      page.addBand(band, (int) tileWidth, Math.min(bandHeight, height - y));
    }
    return new Pixels(page.image(), Origin.BILEVEL, page.damage());
  }

  /** The bytes in a strip or tile. Without a count, it reaches to whatever comes next. */
  private int length(long[] offsets, long[] counts, int part) {
    long start = offsets[part];
    long length;
    if (part < counts.length && counts[part] > 0) {
      length = Math.min(counts[part], source.size() - start);
    } else if (part + 1 < offsets.length && offsets[part + 1] > start) {
      length = offsets[part + 1] - start;
    } else {
      Long directory = directoryOffsets.higher(start);
      length = (directory == null ? source.size() : directory) - start;
    }
    return start < 8 ? 0 : (int) Math.max(0, Math.min(length, FaxDecoder.MAX_BYTES));
  }

  private static FaxCoding coding(TiffDirectory directory) throws IOException {
    boolean lowBitFirst = directory.number(TiffDirectory.FILL_ORDER, 1) == 2;
    boolean mixed = (directory.number(TiffDirectory.T4_OPTIONS, 0) & 1) == 1;
    return switch ((int) directory.number(TiffDirectory.COMPRESSION, 1)) {
      case MODIFIED_HUFFMAN -> new FaxCoding(Scheme.ONE_DIMENSIONAL, true, lowBitFirst);
      case GROUP_3 ->
          new FaxCoding(mixed ? Scheme.MIXED : Scheme.ONE_DIMENSIONAL, false, lowBitFirst);
      default -> new FaxCoding(Scheme.TWO_DIMENSIONAL, false, lowBitFirst);
    };
  }

  /** Whether the value 0, which fax coding calls white, is the darker of the two. */
  private static boolean zeroIsBlack(TiffDirectory directory) throws IOException {
    long photometric = directory.number(TiffDirectory.PHOTOMETRIC, 0);
    long[] map = directory.numbers(TiffDirectory.COLOUR_MAP);
    if (photometric == 3 && map.length == 6) {
      return map[0] + map[2] + map[4] < map[1] + map[3] + map[5];
    }
    return photometric == 1;
  }
}
