package dev.faxgrep.ingest.fax;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.fax.FaxCoding.Scheme;
import dev.faxgrep.ingest.io.Limits;
import java.util.Arrays;

/**
 * Decodes ITU-T T.4 and T.6 data, from code words straight to the columns where the colour changes.
 *
 * <p>Both standards code exactly those columns, so no pixel is ever touched: time is linear in the
 * code words, and space is two rows of changes and twice the data.
 *
 * <p>End-of-line words (EOLs) are taken wherever they are found, with any fill, and demanded
 * nowhere. Where the data has them, a bad row is replaced by the one above and decoding goes on
 * from the next EOL. Where it has none, nothing after a bad code word can be placed.
 *
 * <p>A run of no pixels changes no colour, so by the standard the next row cannot refer to it. Some
 * writers do refer to it, and libtiff reads them so. At the first such run, both readings are
 * tried.
 */
public final class FaxDecoder {
  /** The most data that is decoded at once: far more than the limit on runs lets through. */
  public static final int MAX_BYTES = 1 << 27;

  /** An EOL is at least this many zeros and then a one (T.4, 4.1.2). */
  private static final int EOL_ZEROS = 11;

  /** Six EOLs end a page (T.4, 4.1.4); some writers count the one after the last row among them. */
  private static final int EOLS_AFTER_PAGE = 5;

  /** The search for b1 and b2 reads up to this many changes past the last of a row. */
  private static final int SENTINELS = 4;

  /** What became of a row. */
  enum Row {
    SOUND,
    /** There is a row, but its pixels are not to be trusted. */
    NOISY,
    /** No row: the data is used up. */
    END,
    /** No row: the data stops in the middle of one. */
    CUT,
    /** No row: the data makes no sense, and has no EOL to go on from. */
    LOST
  }

  /** How decoding a row's code words ended. */
  private enum Fit {
    EXACT,
    TOO_LONG,
    BAD_CODE
  }

  /** What is done with runs of no pixels inside a row. */
  private enum EmptyRuns {
    NONE_YET,
    /** The last row had the first of them. */
    FOUND,
    DROPPED,
    /** The next row may refer to them. */
    KEPT
  }

  /** Element i holds the 64 bits from bit 32 i on, so one load and one shift see any word. */
  private final long[] windows;

  private final int end;
  private final int width;
  private final FaxCoding coding;
  private int position;
  private boolean hasEols;

  /** No EOL starts here or later. Searching again for each bad row would take quadratic time. */
  private int noEolFrom = Integer.MAX_VALUE;

  private boolean rowAboveIsNoisy;
  private EmptyRuns emptyRuns = EmptyRuns.NONE_YET;

  /** The last row: its changes in order, and then {@code width} as sentinels. */
  private int[] row;

  private int rowLength;
  private int[] next;
  private int nextLength;

  /** Starts on data whose rows are {@code width} pixels wide. */
  public FaxDecoder(byte[] data, int width, FaxCoding coding) {
    int length = Math.min(data.length, MAX_BYTES);
    this.windows = new long[length / 4 + 4];
    this.end = 8 * length;
    this.width = width;
    this.coding = coding;
    long window = 0;
    for (int i = (length - 1) / 4; i >= 0; i--) {
      int word = 0;
      for (int j = 4 * i; j < 4 * i + 4; j++) {
        word = word << 8 | (j < length ? data[j] & 0xff : 0);
      }
      word = coding.lowBitFirst() ? Integer.reverseBytes(Integer.reverse(word)) : word;
      window = (long) word << 32 | window >>> 32;
      windows[i] = window;
    }
    row = new int[width + 2 + SENTINELS];
    next = new int[row.length];
    Arrays.fill(row, 0, SENTINELS, width);
  }

  /** A copy that goes on from a bit, with a reading of empty runs. */
  private FaxDecoder(FaxDecoder original, int position, EmptyRuns emptyRuns) {
    this.windows = original.windows;
    this.end = original.end;
    this.width = original.width;
    this.coding = original.coding;
    this.position = position;
    this.hasEols = original.hasEols;
    this.emptyRuns = emptyRuns;
    row = original.row.clone();
    next = new int[row.length];
  }

  /** Decodes the next row, for {@link #addRow} to take. */
  Row nextRow() {
    boolean afterEol = skipToRow() > 0;
    if (onlyZerosFrom(position)) {
      return Row.END;
    }
    int start = position;
    boolean flat = coding.scheme() == Scheme.ONE_DIMENSIONAL;
    if (coding.scheme() == Scheme.MIXED) {
      flat = peek(position++) < 0;
    }
    Fit fit = decodeRow(start, flat);
    if (position > end || (fit == Fit.BAD_CODE && position + FaxCodes.RUN_BITS > end)) {
      position = end;
      return Row.CUT;
    }
    if (fit != Fit.EXACT && coding.scheme() != Scheme.TWO_DIMENSIONAL) {
      int eol = hasEols || !coding.byteAligned() ? findEol(start) : end;
      if (eol < end || hasEols) {
        return resynchronise(eol, afterEol || start == 0);
      }
    }
    if (fit == Fit.BAD_CODE) {
      boolean cut = onlyZerosFrom(position);
      position = end;
      return cut ? Row.CUT : Row.LOST;
    }
    keepRow();
    rowAboveIsNoisy = fit != Fit.EXACT || (rowAboveIsNoisy && !flat);
    return rowAboveIsNoisy ? Row.NOISY : Row.SOUND;
  }

  /**
   * Decodes the code words of the row that starts at a bit, and again if it has the first empty
   * run.
   */
  private Fit decodeRow(int start, boolean flat) {
    int words = position;
    Fit fit = flat ? decodeRuns() : decodeDifferences();
    if (emptyRuns != EmptyRuns.FOUND) {
      return fit;
    }
    chooseReading(start, fit);
    position = words;
    return flat ? decodeRuns() : decodeDifferences();
  }

  /** Keeps empty runs only if the page then decodes further, from the row at a bit on. */
  private void chooseReading(int start, Fit fit) {
    if (fit != Fit.EXACT || coding.scheme() == Scheme.ONE_DIMENSIONAL) {
      // Noise tells nothing of the writer, and rows coded by their runs refer to nothing.
      emptyRuns = EmptyRuns.DROPPED;
      return;
    }
    // Room for as many empty runs as pixels.
    row = Arrays.copyOf(row, 2 * width + 4 + SENTINELS);
    next = new int[row.length];
    int dropped = reach(start, EmptyRuns.DROPPED);
    emptyRuns =
        dropped < end && reach(start, EmptyRuns.KEPT) > dropped
            ? EmptyRuns.KEPT
            : EmptyRuns.DROPPED;
  }

  /** The bit up to which rows are sound under a reading, or {@code end} if all the page's are. */
  private int reach(int start, EmptyRuns reading) {
    FaxDecoder trial = new FaxDecoder(this, start, reading);
    while (true) {
      int sound = trial.position;
      Row outcome = trial.nextRow();
      if (outcome != Row.SOUND) {
        return outcome == Row.END ? end : sound;
      }
      if (trial.atEndOfPage()) {
        return end;
      }
    }
  }

  /** Adds the last row's black runs to an open row, moved right and cut off at {@code limit}. */
  void addRow(RunImage.Builder image, int left, int limit) {
    int[] changes = row;
    for (int i = 0; i < rowLength && left + changes[i] < limit; i += 2) {
      image.addRun(left + changes[i], Math.min(left + changes[i + 1], limit));
    }
  }

  /** Whether the EOLs that end a page come next. */
  boolean atEndOfPage() {
    int start = position;
    int eols = skipToRow();
    position = start;
    return eols >= (coding.scheme() == Scheme.TWO_DIMENSIONAL ? 2 : EOLS_AFTER_PAGE);
  }

  /** The number of bits read so far. */
  int position() {
    return position;
  }

  /** Goes on from a {@link #position} at which a page starts. */
  void seek(int bit) {
    position = bit;
    rowLength = 0;
    rowAboveIsNoisy = false;
    emptyRuns = EmptyRuns.NONE_YET;
    Arrays.fill(row, 0, SENTINELS, width);
  }

  /**
   * The length of the one-dimensional row after the next EOL, or -1 if it is not followed by an
   * EOL. This tells the width of data that has no header.
   */
  int measureRow() {
    position = findEol(position);
    skipToRow();
    if (coding.scheme() == Scheme.MIXED && peek(position++) >= 0) {
      return -1;
    }
    int length = 0;
    for (int colour = 0; position < end && length <= width; colour ^= 1) {
      int run = readRun(colour);
      if (run < 0) {
        return zerosAt(position) >= EOL_ZEROS ? length : -1;
      }
      length += run;
    }
    return -1;
  }

  private Row resynchronise(int eol, boolean wasRow) {
    position = eol;
    hasEols = true;
    rowAboveIsNoisy = true;
    if (wasRow) {
      return Row.NOISY;
    }
    // Noise made the row above end early, and this was its tail: the next row takes the blame.
    Row following = nextRow();
    return following == Row.SOUND ? Row.NOISY : following;
  }

  private void keepRow() {
    int[] spare = row;
    row = next;
    next = spare;
    rowLength = nextLength > 0 && row[nextLength - 1] == width ? nextLength - 1 : nextLength;
    Arrays.fill(row, rowLength, rowLength + SENTINELS, width);
  }

  /** Skips padding and EOLs, and counts the EOLs. */
  private int skipToRow() {
    // Padding and the zeros that start a code word can look like an EOL.
    if (coding.byteAligned() && !(hasEols && zerosAt(position) >= EOL_ZEROS)) {
      boolean alignedEol = width < 1792 && zerosAt(position) >= EOL_ZEROS && isByteOne(position);
      position = alignedEol ? position : (position + 7) & ~7;
    }
    int eols = 0;
    while (true) {
      int tag = eols > 0 && coding.scheme() == Scheme.MIXED ? 1 : 0;
      int zeros = zerosAt(position + tag);
      if (zeros < EOL_ZEROS) {
        return eols;
      }
      if (position + tag + zeros >= end) {
        position = end;
        return eols;
      }
      position += tag + zeros + 1;
      hasEols = true;
      eols++;
    }
  }

  /** Whether the next whole byte is 00000001, which starts no row of under 1792 pixels. */
  private boolean isByteOne(int bit) {
    return peek((bit + 7) & ~7) >>> 56 == 1;
  }

  private int findEol(int from) {
    int bit = from < noEolFrom ? from : end;
    while (bit < end) {
      int zeros = zerosAt(bit);
      if (zeros >= EOL_ZEROS && bit + zeros < end) {
        return bit;
      }
      bit += zeros + 1;
    }
    noEolFrom = Math.min(noEolFrom, from);
    return end;
  }

  private boolean onlyZerosFrom(int bit) {
    return bit + zerosAt(bit) >= end;
  }

  private int zerosAt(int from) {
    int bit = from;
    while (bit < end && peek(bit) >>> 32 == 0) {
      bit += 32;
    }
    return bit - from + (bit < end ? Long.numberOfLeadingZeros(peek(bit)) : 0);
  }

  /** At least 32 bits from a position on, at the top of the result. Zeros follow the data. */
  private long peek(int bit) {
    return windows[bit >>> 5] << (bit & 31);
  }

  /** T.4, 4.1.1: white and black runs in turn. */
  private Fit decodeRuns() {
    int count = 0;
    int column = 0;
    while (column < width) {
      int run = readRun(count & 1);
      if (run < 0) {
        return Fit.BAD_CODE;
      }
      column += run;
      count = addChange(count, column);
    }
    nextLength = count;
    return column == width ? Fit.EXACT : Fit.TOO_LONG;
  }

  /** T.4, 4.2.1.3, whose names a0, a1 and b1 these are. The parity of a count is a colour. */
  private Fit decodeDifferences() {
    int[] above = row;
    int[] changes = next;
    int bit = position;
    int count = 0;
    int b1 = 0;
    int a0 = -1;
    while (a0 < width) {
      while (above[b1] <= a0) {
        b1 += 2;
      }
      long bits = peek(bit);
      if (bits < 0) {
        // The commonest word is V0, a single 1: a change right below b1, so always in place.
        bit++;
        a0 = above[b1++];
        changes[count++] = a0;
        continue;
      }
      int entry = FaxCodes.MODES[(int) (bits >>> (64 - FaxCodes.MODE_BITS))];
      int mode = entry >> 4;
      bit += entry & 15;
      if (mode < FaxCodes.PASS) {
        int a1 = above[b1] + mode - FaxCodes.VERTICAL;
        if (entry != 0 && a1 > a0 && a1 <= width) {
          changes[count++] = a1;
        } else if (entry != 0 && a1 >= Math.max(a0, 0)) {
          count = addChange(count, a1);
        } else {
          position = bit;
          return Fit.BAD_CODE;
        }
        a0 = a1;
        b1 = Math.abs(b1 - 1);
      } else if (mode == FaxCodes.PASS) {
        a0 = above[b1 + 1];
      } else {
        position = bit;
        int first = readRun(count & 1);
        int second = first < 0 ? -1 : readRun(~count & 1);
        if (second < 0) {
          return Fit.BAD_CODE;
        }
        int a1 = Math.max(a0, 0) + first;
        a0 = a1 + second;
        count = addChange(addChange(count, a1), a0);
        bit = position;
      }
    }
    position = bit;
    nextLength = count;
    return a0 == width ? Fit.EXACT : Fit.TOO_LONG;
  }

  /** Two changes in one column, around a run of no pixels, cancel unless such are kept. */
  private int addChange(int count, int column) {
    int change = Math.min(column, width);
    if (count > 0 && next[count - 1] == change) {
      if (change < width && emptyRuns == EmptyRuns.NONE_YET) {
        emptyRuns = EmptyRuns.FOUND;
      }
      if (change == width || emptyRuns != EmptyRuns.KEPT || count > width) {
        return count - 1;
      }
    }
    next[count] = change;
    return count + 1;
  }

  /** Reads make-up words and the terminating word after them. Gives -1 at a bad word. */
  private int readRun(int colour) {
    int run = 0;
    while (run <= Limits.SIDE) {
      int bits = (int) (peek(position) >>> (64 - FaxCodes.RUN_BITS));
      int entry = FaxCodes.RUNS[colour << FaxCodes.RUN_BITS | bits];
      if (entry == 0) {
        break;
      }
      position += entry & 15;
      run += entry >> 4;
      if (entry >> 4 < 64) {
        return run;
      }
    }
    return -1;
  }
}
