package dev.faxgrep.ingest.fax;

import dev.faxgrep.engine.RunImage;
import java.io.ByteArrayOutputStream;

/** Codes an image as Group 4 (ITU-T T.6, 2.2) from its runs, in time linear in their number. */
public final class FaxEncoder {
  private static final int EOL = 0b1_0000_0000_0001;

  private final RunImage image;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int pending;
  private int pendingBits;

  private FaxEncoder(RunImage image) {
    this.image = image;
  }

  /** The coded rows and the end mark, padded to a whole byte. */
  public static byte[] encode(RunImage image) {
    FaxEncoder encoder = new FaxEncoder(image);
    for (int y = 0; y < image.height(); y++) {
      encoder.putRow(y);
    }
    encoder.put(EOL);
    encoder.put(EOL);
    encoder.put(1 << (-encoder.pendingBits & 7));
    return encoder.out.toByteArray();
  }

  private void putRow(int y) {
    int end = image.rowEnd(y);
    int aboveEnd = image.rowStart(y);
    int a0 = -1;
    for (int i = image.rowStart(y); a0 < image.width(); ) {
      int above = y == 0 ? aboveEnd : image.edgeAfter(a0, y - 1);
      above += (above ^ i) & 1;
      int a1 = change(i, end);
      int b1 = change(above, aboveEnd);
      int b2 = change(above + 1, aboveEnd);
      if (b2 < a1) {
        put(FaxCodes.MODE_WORDS[FaxCodes.PASS]);
        a0 = b2;
      } else if (Math.abs(a1 - b1) <= 3) {
        put(FaxCodes.MODE_WORDS[FaxCodes.VERTICAL + a1 - b1]);
        a0 = a1;
        i++;
      } else {
        put(FaxCodes.MODE_WORDS[FaxCodes.HORIZONTAL]);
        putRun(i & 1, a1 - Math.max(a0, 0));
        a0 = change(i + 1, end);
        putRun(~i & 1, a0 - a1);
        i += 2;
      }
    }
  }

  private int change(int index, int rowEnd) {
    return index < rowEnd ? image.edge(index) : image.width();
  }

  private void putRun(int colour, int run) {
    int left = run;
    while (left >= 64) {
      int makeUp = Math.min(left, FaxCodes.LONGEST_MAKE_UP) / 64;
      put(FaxCodes.RUN_WORDS[colour][63 + makeUp]);
      left -= 64 * makeUp;
    }
    put(FaxCodes.RUN_WORDS[colour][left]);
  }

  private void put(int word) {
    int length = FaxCodes.length(word);
    pending = pending << length | (word ^ (1 << length));
    for (pendingBits += length; pendingBits >= 8; pendingBits -= 8) {
      out.write(pending >> (pendingBits - 8));
    }
  }
}
