package dev.faxgrep.index.format;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.io.IOException;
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
      long edges = 2L * Math.max(runs, 0);
      edges = Math.min(edges, 2 * edges * Math.max(columns, 0) / Math.max(width, 1));
      RunImage.Builder image = RunImage.builder(columns, bottom - top, (int) edges);
      for (int y = top; y < bottom; y++) {
        require(row(image, left, left + columns) <= width, "a run ends outside the page");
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
        for (int last = rowEnd(); nibble < last; nibble++) {
          step(bytes[nibble] & 0xf);
          step(bytes[nibble] >> 4 & 0xf);
        }
      }
    }

    /** Adds the columns {@code [left, right)} of the next row, and returns where its ink ends. */
    private long row(RunImage.Builder image, int left, int right) throws IOException {
      int last = rowEnd();
      long x = -1;
      for (int i = nibble; i < last; i++) {
        int steps = bytes[i];
        long from = x + step(steps & 0xf);
        x = from + step(steps >> 4 & 0xf);
        if (x > left && from < right) {
          image.addRun(Math.max((int) from, left) - left, (int) Math.min(x, right) - left);
        }
      }
      nibble = last;
      image.endRow();
      return x;
    }

    /** Reads a row's number of runs, and returns where its nibbles end. */
    private int rowEnd() throws IOException {
      int runs = number();
      require(runs <= end - nibble, "a row has too many runs");
      return nibble + runs;
    }

    /**
     * Whether a step is long cannot be predicted, so the next extra is always read, and masked.
     * Past the last extra lies a nibble, so that read stays within a sound page.
     */
    private int step(int half) throws IOException {
      int isLong = (half - 1) >> 31;
      int step = half | (((bytes[extra] & 0xff) + LONG_STEP) & isLong);
      extra -= isLong;
      return step == HUGE_STEP ? hugeStep() : step;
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
