package dev.faxgrep.index.format;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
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
  private static final int BAND = 32;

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
          int gap = extras.step(image.edge(i) - x);
          x = image.edge(i + 1);
          nibbles[i / 2] = (byte) (gap | extras.step(x - image.edge(i)) << 4);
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
    } catch (IllegalArgumentException | ArrayIndexOutOfBoundsException e) {
      // The builder checks the size, and the array that the inner loop stays inside it.
      throw new IOException("its rows are corrupt: " + e.getMessage(), e);
    }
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

    /** Writes the step's extra, if it has one, and returns its nibble. */
    int step(int step) {
      if (step < LONG_STEP) {
        return step;
      }
      add(Math.min(step, HUGE_STEP) - LONG_STEP);
      if (step >= HUGE_STEP) {
        number(step - HUGE_STEP);
      }
      return 0;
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

    /** Those of the row that was read last. */
    private int[] edges = new int[256];

    Input(BytesRef page) {
      bytes = page.bytes;
      end = page.offset + page.length;
      extra = page.offset;
      extrasEnd = end;
    }

    RunImage cut(int left, int right, int top, int bottom) throws IOException {
      int width = number();
      int height = number();
      require(top >= 0 && top < bottom && bottom <= height, "the page has not so many rows");
      int runs = seekBand(height, top, bottom);
      int first = top - top % BAND;
      if (first < top) {
        int start = nibble;
        skip(top - first);
        runs -= nibble - start;
      }
      int columns = Math.min(right, width) - left;
      // A part of the width is given room for its share of the runs, and some more.
      long room = 2L * Math.max(runs, 0);
      room = Math.min(room, 2 * room * Math.max(columns, 0) / Math.max(width, 1));
      RunImage.Builder image = RunImage.builder(columns, bottom - top, (int) room);
      for (int y = top; y < bottom; y++) {
        int count = row(columns == width ? Integer.MAX_VALUE : left + columns);
        require(count == 0 || edges[count - 1] <= width, "a run ends outside the page");
        image.addRow(edges, columns == width ? count : clip(count, left, columns));
      }
      require(extra <= extrasEnd, "the extras end too soon");
      require(bottom < height || (extra == extrasEnd && nibble == end), "bytes are left over");
      return image.build();
    }

    /** Moves to the band that holds {@code top}, and counts the runs of the bands to be read. */
    private int seekBand(int height, int top, int bottom) throws IOException {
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

    /** Reads the next row's edges, at least up to a column, and returns their number. */
    private int row(int right) throws IOException {
      int last = rowEnd();
      if (edges.length < 2L * (last - nibble)) {
        edges = new int[ArrayUtil.oversize(2 * (last - nibble), Integer.BYTES)];
      }
      byte[] in = bytes;
      int[] out = edges;
      int next = extra;
      int at = nibble;
      int count = 0;
      for (int x = -1; at < last && x < right; at++, count += 2) {
        int steps = in[at];
        // Whether a step is long cannot be predicted, so the next extra is always read, and masked.
        int isLong = ((steps & 0xf) - 1) >> 31;
        int gap = (steps & 0xf) | (((in[next] & 0xff) + LONG_STEP) & isLong);
        next -= isLong;
        if (gap == HUGE_STEP) {
          extra = next;
          gap = hugeStep();
          next = extra;
        }
        isLong = ((steps & 0xf0) - 1) >> 31;
        int run = (steps >> 4 & 0xf) | (((in[next] & 0xff) + LONG_STEP) & isLong);
        next -= isLong;
        if (run == HUGE_STEP) {
          extra = next;
          run = hugeStep();
          next = extra;
        }
        out[count] = x + gap;
        x += gap + run;
        out[count + 1] = x;
      }
      extra = next;
      nibble = at;
      skipRuns(last);
      return count;
    }

    /** Cuts so many edges to some columns, and returns how many are left. */
    private int clip(int count, int left, int columns) {
      int kept = 0;
      for (int i = 0; i < count; i += 2) {
        int from = Math.max(edges[i] - left, 0);
        int to = Math.min(edges[i + 1] - left, columns);
        if (from < to) {
          edges[kept++] = from;
          edges[kept++] = to;
        }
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
