package dev.faxgrep.ingest.raster;

/**
 * Finds the pale strokes beside dark print, as of a blue stamp on a letter, which the threshold
 * there passes over. A pale pixel is ink if nothing near it is much darker, as beside the blurred
 * edge of a letter, and if paper lies close on two opposite sides, as it does not in a highlighted
 * line. Only pale pixels cost time.
 */
final class PaleStrokes {

  /** A pale stroke takes at least this share of the light. Yellow and show-through take less. */
  static final float PALEST = 0.2f;

  /** A stroke ends where less than this share of the light is taken. */
  private static final float PAPER = 0.1f;

  /** The pixels over which the edge of a letter is blurred. */
  private static final int BLUR = 2;

  /** A pixel is on a blurred edge if it is under this share as dark as another that near. */
  private static final float EDGE = 0.65f;

  /** A page is this many of the widest strokes long: on a letter, a stroke has up to 2 mm. */
  private static final int STROKES_A_PAGE = 130;

  /** The bounds on the widest stroke, in pixels, for a crop and for a large drawing. */
  private static final int LEAST_WIDEST = 6;

  private static final int MOST_WIDEST = 24;

  /** The dots of a printed tint are under this many pixels across and down together. */
  private static final int DOT = 7;

  private final byte[][] rows;
  private final int width;
  private final int height;
  private final int widest;

  /**
   * Looks at an image through a ring of its rows.
   *
   * @param rows has each row within {@link #reach} of the one in hand, at its number modulo their
   *     count
   */
  PaleStrokes(byte[][] rows, int width, int height) {
    this.rows = rows;
    this.width = width;
    this.height = height;
    this.widest = reach(width, height) - BLUR;
  }

  /** The rows above and below a pixel that decide on it. */
  static int reach(int width, int height) {
    return BLUR
        + Math.max(LEAST_WIDEST, Math.min(Math.max(width, height) / STROKES_A_PAGE, MOST_WIDEST));
  }

  /** Whether a pale pixel is part of a stroke, on paper of some level. */
  boolean has(int x, int y, float paper) {
    if (isClear(x, y, paper)) {
      return true;
    }
    // A stroke goes on through the blurred edge of a letter that it crosses.
    for (int i = 0; i < 9; i++) {
      int otherX = x + (i % 3 - 1) * BLUR;
      int otherY = y + (i / 3 - 1) * BLUR;
      int level = level(otherX, otherY);
      if (level >= level(x, y) - PAPER * paper
          && level < (1 - PALEST) * paper
          && isClear(otherX, otherY, paper)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a pixel is in a stroke, and clear of any that is much darker. */
  private boolean isClear(int x, int y, float paper) {
    float muchDarker = paper - (paper - level(x, y)) / EDGE;
    for (int step = 1; step <= BLUR; step++) {
      for (int i = 0; i < 9; i++) {
        if (level(x + (i % 3 - 1) * step, y + (i / 3 - 1) * step) < muchDarker) {
          return false;
        }
      }
    }
    float blank = (1 - PAPER) * paper;
    int across = 1 + run(x, y, 1, 0, blank) + run(x, y, -1, 0, blank);
    int down = 1 + run(x, y, 0, 1, blank) + run(x, y, 0, -1, blank);
    return Math.min(across, down) <= widest && across + down >= DOT;
  }

  /** The pixels in one direction before the first blank one, up to the widest stroke. */
  private int run(int x, int y, int stepX, int stepY, float blank) {
    int length = 0;
    while (length < widest && level(x + (length + 1) * stepX, y + (length + 1) * stepY) < blank) {
      length++;
    }
    return length;
  }

  /** Outside the image, the level is that of its nearest pixel. */
  private int level(int x, int y) {
    byte[] row = rows[Math.max(0, Math.min(y, height - 1)) % rows.length];
    return row[Math.max(0, Math.min(x, width - 1))] & 0xff;
  }
}
