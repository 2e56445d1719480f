package dev.faxgrep.ingest.tiff;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.util.Map;

/**
 * One image file directory of a TIFF (TIFF 6, section 2), a BigTIFF or an Exif block. Values are
 * read from the file when they are asked for, so a directory takes a few bytes.
 *
 * <p>The libraries' parsers need ImageIO, which takes longer to load than a fax takes to decode.
 */
public final class TiffDirectory {
  static final int NEW_SUBFILE_TYPE = 254;
  static final int SUBFILE_TYPE = 255;
  public static final int WIDTH = 256;
  public static final int HEIGHT = 257;
  public static final int BITS_PER_SAMPLE = 258;
  public static final int COMPRESSION = 259;
  public static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  public static final int STRIP_OFFSETS = 273;
  public static final int ORIENTATION = 274;
  public static final int SAMPLES_PER_PIXEL = 277;
  public static final int ROWS_PER_STRIP = 278;
  public static final int STRIP_BYTE_COUNTS = 279;
  public static final int X_RESOLUTION = 282;
  public static final int Y_RESOLUTION = 283;
  static final int PLANAR_CONFIGURATION = 284;
  public static final int T4_OPTIONS = 292;
  public static final int RESOLUTION_UNIT = 296;
  static final int COLOUR_MAP = 320;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTE_COUNTS = 325;

  public static final int SHORT = 3;
  public static final int LONG = 4;
  public static final int RATIONAL = 5;
  private static final int SIGNED_RATIONAL = 10;
  private static final int FLOAT = 11;
  private static final int DOUBLE = 12;

  /** The bytes in a value of each field type. */
  private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int PRIVATE_TAG = 65_000;
  private static final int MAX_FIELDS = 4096;
  private static final int MAX_VALUES = 1 << 22;

  private final ByteSource source;
  private final boolean bigEndian;

  /** The bytes in an offset: 4, or 8 in a BigTIFF. */
  private final int word;

  private final long offset;
  private final long firstField;
  private final long fieldsEnd;

  private TiffDirectory(ByteSource source, boolean bigEndian, int word, long pointer)
      throws IOException {
    this.source = source;
    this.bigEndian = bigEndian;
    this.word = word;
    offset = unsigned(pointer, word);
    int countSize = word == 4 ? 2 : 8;
    long fields = unsigned(offset, countSize);
    if (offset < 8 || fields < 1 || fields > MAX_FIELDS) {
      throw Refusal.damaged("a TIFF directory is not valid");
    }
    firstField = offset + countSize;
    fieldsEnd = firstField + fields * fieldSize();
    unsigned(fieldsEnd - 1, 1);
  }

  /** The first directory of a source that starts with a TIFF header. */
  public static TiffDirectory first(ByteSource source) throws IOException {
    int word = source.at(2) == 43 || source.at(3) == 43 ? 8 : 4;
    return new TiffDirectory(source, source.at(0) == 'M', word, word);
  }

  /** Whether it points to a further directory. */
  public boolean hasNext() throws IOException {
    return fieldsEnd + word <= source.size() && unsigned(fieldsEnd, word) != 0;
  }

  /** The directory that it points to. */
  public TiffDirectory next() throws IOException {
    return new TiffDirectory(source, bigEndian, word, fieldsEnd);
  }

  /** Where in the file this directory is. */
  long offset() {
    return offset;
  }

  boolean has(int tag) throws IOException {
    return find(tag) >= 0;
  }

  /** The first value of an integer field. */
  public long number(int tag, long absent) throws IOException {
    long field = find(tag);
    return field < 0 ? absent : unsigned(valuesOf(field), sizeOf(field));
  }

  /** All values of an integer field, or none. */
  long[] numbers(int tag) throws IOException {
    long field = find(tag);
    if (field < 0) {
      return new long[0];
    }
    long count = unsigned(field + 4, word);
    if (count > Math.min(MAX_VALUES, source.size())) {
      throw Refusal.damaged("TIFF field " + tag + " claims " + count + " values");
    }
    long start = valuesOf(field);
    int size = sizeOf(field);
    long[] values = new long[(int) count];
    for (int i = 0; i < values.length; i++) {
      values[i] = unsigned(start + (long) i * size, size);
    }
    return values;
  }

  /** {@link #X_RESOLUTION} or {@link #Y_RESOLUTION} in dots per inch, or 0 if it is not there. */
  public double dotsPerInch(int tag) throws IOException {
    long field = find(tag);
    if (field < 0 || valuesOf(field) + sizeOf(field) > source.size()) {
      return 0;
    }
    long at = valuesOf(field);
    double dots =
        switch ((int) unsigned(field + 2, 2)) {
          case RATIONAL, SIGNED_RATIONAL -> (double) unsigned(at, 4) / unsigned(at + 4, 4);
          case FLOAT -> Float.intBitsToFloat((int) unsigned(at, 4));
          case DOUBLE -> Double.longBitsToDouble(unsigned(at, 8));
          default -> (double) unsigned(at, sizeOf(field));
        };
    return number(RESOLUTION_UNIT, 2) == 3 ? dots * 2.54 : dots;
  }

  /** Records the bytes that make this the file's only directory, and hide some of its fields. */
  void isolate(Map<Long, Byte> patches, int... hiddenTags) throws IOException {
    patch(patches, word, word, offset);
    patch(patches, fieldsEnd, word, 0);
    for (int tag : hiddenTags) {
      long field = find(tag);
      if (field >= 0) {
        patch(patches, field, 2, PRIVATE_TAG);
      }
    }
  }

  /** Records the bytes that give a field of one value another. */
  void replace(Map<Long, Byte> patches, int tag, long value) throws IOException {
    long field = find(tag);
    patch(patches, valuesOf(field), sizeOf(field), value);
  }

  /** Records the bytes that drop the first values of a field, if it has that many. */
  void dropValues(Map<Long, Byte> patches, int tag, long dropped) throws IOException {
    long field = find(tag);
    long left = field < 0 ? 0 : unsigned(field + 4, word) - dropped;
    if (left > 0) {
      long first = valuesOf(field) + dropped * sizeOf(field);
      int bytes = (int) Math.min(left * sizeOf(field), word + 1L);
      boolean inline = bytes <= word;
      patch(patches, field + 4, word, left);
      patch(
          patches,
          field + 4 + word,
          inline ? bytes : word,
          inline ? unsigned(first, bytes) : first);
    }
  }

  private void patch(Map<Long, Byte> patches, long position, int bytes, long value) {
    for (int i = 0; i < bytes; i++) {
      patches.put(position + (bigEndian ? bytes - 1 - i : i), (byte) (value >> (8 * i)));
    }
  }

  /** Where the field with this tag is, or -1 if there is none with a value. */
  private long find(int tag) throws IOException {
    for (long field = firstField; field < fieldsEnd; field += fieldSize()) {
      if (unsigned(field, 2) == tag && sizeOf(field) > 0 && unsigned(field + 4, word) > 0) {
        return field;
      }
    }
    return -1;
  }

  private int fieldSize() {
    return 4 + 2 * word;
  }

  private int sizeOf(long field) throws IOException {
    int type = (int) unsigned(field + 2, 2);
    return type < TYPE_SIZES.length ? TYPE_SIZES[type] : 0;
  }

  private long valuesOf(long field) throws IOException {
    long slot = field + 4 + word;
    return unsigned(field + 4, word) <= word / sizeOf(field) ? slot : unsigned(slot, word);
  }

  private long unsigned(long position, int bytes) throws IOException {
    if (position < 0 || position > source.size() - bytes) {
      throw Refusal.truncated("a TIFF directory lies past the end of the file");
    }
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << 8 | source.at(position + (bigEndian ? i : bytes - 1 - i));
    }
    return value;
  }
}
