package dev.faxgrep.index.format;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.RunArrays;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * A page's pixels as bytes: about twice the size of Group 4, but a row does not depend on the one
 * above it, and nearly every run is decoded without a branch.
 *
 * <pre>
 * Page    = width, height, Band for each {@value #BAND} rows or part of them, Extras, Nibbles
 * Band    = its number of black runs, its number of bytes in Extras
 * Extras  = for each row: its number of black runs, then an Extra for each of its nibbles that is 0
 * Nibbles = a byte for each black run: the steps to its start (low half) and end (high half)
 * </pre>
 *
 * <p>A <em>step</em> is an edge's distance from the one before it, or from column -1, so it is at
 * least 1. A step up to 15 is its nibble. A longer one has the nibble 0 and an Extra: the byte
 * {@code step - 16} if that is below 255, or else the byte 255 and the number {@code step - 271}.
 * Numbers are Lucene's variable-length integers: 7 bits a byte, lowest first, with the top bit set
 * in all bytes but the last.
 *
 * <p>The bands let a region be cut without decoding the rows above it. Whatever the bytes are,
 * decoding takes time and memory linear in their number.
 */
public final class RowFormat {

  /** Rows that are decoded together: the most that a crop reads in vain above it. */
  static final int BAND = 32;

  /** The shortest step that is no nibble. */
  private static final int LONG_STEP = 16;

  /** The shortest step that is no single byte of extras. */
  private static final int HUGE_STEP = LONG_STEP + 255;

  private static final int MAX_NUMBER_BYTES = 5;

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long EACH_NIBBLE = 0x1111111111111111L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private RowFormat() {}

  public static byte[] encode(RunImage image) {
    Output head = new Output(256);
    Output extras = new Output(image.edgeCount() / 3 + image.height());
    byte[] nibbles = new byte[image.edgeCount() / 2];
    head.number(image.width());
    head.number(image.height());
    for (int top = 0; top < image.height(); top += BAND) {
      int bottom = Math.min(top + BAND, image.height());
      int start = extras.size;
      for (int y = top; y < bottom; y++) {
        extras.number((image.rowEnd(y) - image.rowStart(y)) / 2);
        int x = -1;
        for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
          int gap = image.edge(i) - x;
          x = image.edge(i + 1);
          extras.step(gap);
          extras.step(x - image.edge(i));
          nibbles[i / 2] = nibbles(gap, x - image.edge(i));
        }
      }
      head.number((image.rowStart(bottom) - image.rowStart(top)) / 2);
      head.number(extras.size - start);
    }
    byte[] page = ArrayUtil.growExact(head.bytes(), head.size + extras.size + nibbles.length);
    System.arraycopy(extras.bytes, 0, page, head.size, extras.size);
    System.arraycopy(nibbles, 0, page, head.size + extras.size, nibbles.length);
    return page;
  }

  /**
   * A region of the page, which ends at the page's right edge if not before.
   *
   * @throws IOException if the bytes are not a page that has the region
   */
  public static RunImage decode(BytesRef bytes, Box region) throws IOException {
    try {
      return new Input(bytes).cut(region.x(), region.right(), region.y(), region.bottom());
    } catch (ArrayIndexOutOfBoundsException e) {
      // The array checks that the inner loop stays inside it.
      throw new IOException("its rows are corrupt: " + e.getMessage(), e);
    }
  }

  /** The byte of a run among the Nibbles. */
  static byte nibbles(int gap, int run) {
    return (byte) ((gap < LONG_STEP ? gap : 0) | (run < LONG_STEP ? run : 0) << 4);
  }

  /** Where in a page's array the Nibbles of each band start, and then where the last end. */
  static int[] nibblesOfBands(BytesRef bytes) throws IOException {
    return new Input(bytes).nibblesOfBands();
  }

  private static final class Output {
    private byte[] bytes;
    private int size;

    Output(int capacity) {
      bytes = new byte[capacity];
    }

    byte[] bytes() {
      return ArrayUtil.copyOfSubArray(bytes, 0, size);
    }

    /** Writes the step's extra, if it has one. */
    void step(int step) {
      if (step >= LONG_STEP) {
        add(Math.min(step, HUGE_STEP) - LONG_STEP);
        if (step >= HUGE_STEP) {
          number(step - HUGE_STEP);
        }
      }
    }

    void number(int value) {
      int rest = value;
      for (; rest > 0x7f; rest >>>= 7) {
        add(rest | 0x80);
      }
      add(rest);
    }

    private void add(int value) {
      if (size == bytes.length) {
        bytes = ArrayUtil.grow(bytes);
      }
      bytes[size++] = (byte) value;
    }
  }

  private static final class Input {
    private final byte[] bytes;
    private final int end;

    /** The next byte of the head or the extras, and where those end. */
    private int extra;

    private int extrasEnd;
    private int nibble;

    private int width;
    private int height;

    /** Those of the rows that have been read. */
    private int[] edges = new int[0];

    Input(BytesRef page) {
      bytes = page.bytes;
      end = page.offset + page.length;
      extra = page.offset;
      extrasEnd = end;
    }

    RunImage cut(int left, int right, int top, int bottom) throws IOException {
      width = number();
      height = number();
      require(left >= 0 && left < Math.min(right, width), "the page has not so many columns");
      require(top >= 0 && top < bottom && bottom <= height, "the page has not so many rows");
      int runs = seekBand(top, bottom);
      int first = top - top % BAND;
      if (first < top) {
        int start = nibble;
        skip(top - first);
        runs -= nibble - start;
      }
      int columns = Math.min(right, width) - left;
      // A part of the width is given room for its share of the runs, and some more.
      long room = 2L * Math.max(runs, 0);
      edges = new int[(int) Math.min(room, 2 * room * columns / width)];
      int[] rowStarts = new int[bottom - top + 1];
      for (int y = 0, size = 0; y < bottom - top; y++) {
        int last = rowEnd();
        if (nibble < last) {
          int filled = row(size, last, columns == width ? width + 1L : left + columns);
          size = columns == width ? filled : clip(size, filled, left, columns);
        }
        rowStarts[y + 1] = size;
      }
      require(extra <= extrasEnd, "the extras end too soon");
      require(bottom < height || (extra == extrasEnd && nibble == end), "bytes are left over");
      return RunArrays.image(columns, rowStarts, edges);
    }

    int[] nibblesOfBands() throws IOException {
      width = number();
      height = number();
      int head = extra;
      seekBand(0, 0);
      int[] starts = new int[(int) ((height + BAND - 1L) / BAND) + 1];
      starts[0] = nibble;
      extra = head;
      for (int band = 1; band < starts.length; band++) {
        starts[band] = starts[band - 1] + number();
        number();
      }
      return starts;
    }

    /** Moves to the band that holds {@code top}, and counts the runs of the bands to be read. */
    private int seekBand(int top, int bottom) throws IOException {
      long runs = 0;
      long extras = 0;
      long runsAbove = 0;
      long extrasAbove = 0;
      long runsNeeded = 0;
      for (long y = 0; y < height; y += BAND) {
        runs += number();
        extras += number();
        if (y + BAND <= top) {
          runsAbove = runs;
          extrasAbove = extras;
        } else if (y < bottom) {
          runsNeeded = runs - runsAbove;
        }
      }
      require(extras >= height && extras + runs == end - extra, "the bands do not add up");
      extrasEnd = extra + (int) extras;
      extra += (int) extrasAbove;
      nibble = extrasEnd + (int) runsAbove;
      return (int) runsNeeded;
    }

    private void skip(int rows) throws IOException {
      for (int y = 0; y < rows; y++) {
        skipRuns(rowEnd());
      }
    }

    /** Moves past the runs up to a nibble. Eight at a time, unless they may have a huge step. */
    private void skipRuns(int last) throws IOException {
      while (nibble < last) {
        int runs = Math.min(last - nibble, Long.BYTES);
        if (nibble + Long.BYTES <= end && extra + Long.BYTES <= end) {
          long halves = (long) LONGS.get(bytes, nibble);
          halves |= halves >>> 2;
          long zeros = ~(halves | halves >>> 1) & (EACH_NIBBLE >>> (Long.SIZE - 8 * runs));
          int longSteps = Long.bitCount(zeros);
          long inverse = ~(long) LONGS.get(bytes, extra);
          long huge = (inverse - EACH_BYTE) & ~inverse & (EACH_BYTE << 7);
          if (longSteps <= Long.numberOfTrailingZeros(huge) / Byte.SIZE) {
            extra += longSteps;
            nibble += runs;
            continue;
          }
        }
        for (int stop = nibble + runs; nibble < stop; nibble++) {
          step(bytes[nibble] & 0xf);
          step(bytes[nibble] >> 4 & 0xf);
        }
      }
    }

    /**
     * Reads a row's edges, at least up to a column, and returns where they end. Every step is
     * positive, so they rise.
     *
     * @param size the edges that are there already
     * @param last where the row's nibbles end
     */
    private int row(int size, int last, long right) throws IOException {
      edges = ArrayUtil.grow(edges, size + 2 * (last - nibble));
      byte[] in = bytes;
      int[] out = edges;
      int next = extra;
      int at = nibble;
      int count = size;
      long x = -1;
      for (; at < last && x < right; at++, count += 2) {
        int steps = in[at];
        // Whether a gap is long cannot be predicted, so the next extra is always read, and masked.
        int isLong = ((steps & 0xf) - 1) >> 31;
        int gap = (steps & 0xf) | (((in[next] & 0xff) + LONG_STEP) & isLong);
        next -= isLong;
        if (gap == HUGE_STEP) {
          extra = next;
          gap = hugeStep();
          next = extra;
        }
        int run = steps >> 4 & 0xf;
        if (run == 0) {
          run = (in[next++] & 0xff) + LONG_STEP;
          if (run == HUGE_STEP) {
            extra = next;
            run = hugeStep();
            next = extra;
          }
        }
        x += gap;
        out[count] = (int) x;
        x += run;
        out[count + 1] = (int) x;
      }
      require(x <= width, "a run ends outside the page");
      extra = next;
      nibble = at;
      skipRuns(last);
      return count;
    }

    /** Cuts the edges in a range to some columns, and returns where those that are left end. */
    private int clip(int start, int stop, int left, int columns) {
      int first = stop;
      while (first > start && edges[first - 1] > left) {
        first -= 2;
      }
      int kept = start;
      for (int i = first; i < stop && edges[i] - left < columns; i += 2) {
        edges[kept++] = Math.max(edges[i] - left, 0);
        edges[kept++] = Math.min(edges[i + 1] - left, columns);
      }
      return kept;
    }

    /** Reads a row's number of runs, and returns where its nibbles end. */
    private int rowEnd() throws IOException {
      int runs = number();
      require(runs <= end - nibble, "a row has too many runs");
      return nibble + runs;
    }

    /** Moves past a step's extra, if it has one. */
    private void step(int half) throws IOException {
      if (half == 0 && bytes[extra++] == (byte) (HUGE_STEP - LONG_STEP)) {
        hugeStep();
      }
    }

    private int hugeStep() throws IOException {
      int step = HUGE_STEP + number();
      require(step > 0, "a step is too long");
      return step;
    }

    private int number() throws IOException {
      long value = 0;
      for (int i = 0; i < MAX_NUMBER_BYTES && extra < extrasEnd; i++) {
        byte next = bytes[extra++];
        value |= (next & 0x7fL) << (7 * i);
        if (next >= 0 && value <= Integer.MAX_VALUE) {
          return (int) value;
        }
      }
      throw new IOException("its rows are corrupt: a number is cut off or too large");
    }

    private static void require(boolean condition, String problem) throws IOException {
      if (!condition) {
        throw new IOException("its rows are corrupt: " + problem);
      }
    }
  }
}
