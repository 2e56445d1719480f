package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.Pose;

/**
 * Finds where a mark ends and its margins begin, though those be speckled. Ink belongs to the mark
 * if there is more ink close by: a fair part of what its strokes have on average.
 */
final class Margins {
  /** The side in dots of the blocks in which ink is counted. Close by means in the next block. */
  private static final double BLOCK = 4;

  private static final int MOST_BLOCKS = 1024;

  /** A speck has less than this share of the average ink around it. */
  private static final double SPECK_SHARE = 0.15;

  /** And less than this share of a block. */
  private static final double SPECK_BLOCKS = 0.5;

  private final RunImage image;
  private final int blockWidth;
  private final int blockHeight;
  private final int columns;

  /** The black pixels of each block, in a frame of empty blocks. */
  private final long[] ink;

  private Margins(Scan scan) {
    Pose pixels = Pose.toPixels(scan.resolution());
    image = scan.image();
    blockWidth = (int) Math.max(BLOCK * pixels.xu(), image.width() / MOST_BLOCKS + 2);
    blockHeight = (int) Math.max(BLOCK * pixels.yv(), image.height() / MOST_BLOCKS + 2);
    columns = image.width() / blockWidth + 3;
    ink = new long[columns * (image.height() / blockHeight + 3)];
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        for (int x = image.edge(i); x < image.edge(i + 1); ) {
          int next = Math.min((x / blockWidth + 1) * blockWidth, image.edge(i + 1));
          ink[block(x, y)] += next - x;
          x = next;
        }
      }
    }
  }

  /** The box within the margins of a scan that has ink. White margins make no difference. */
  static Box inside(Scan scan) {
    Box inked = scan.image().inkBounds().orElseThrow();
    return Boxes.move(new Margins(scan.crop(inked)).markBounds(), inked.x(), inked.y());
  }

  private Box markBounds() {
    double average = 0;
    for (int block = 0; block < ink.length; block++) {
      average += ink[block] == 0 ? 0 : (double) ink[block] * around(block);
    }
    double least =
        Math.min(SPECK_SHARE * average / image.ink(), SPECK_BLOCKS * blockWidth * blockHeight);
    int left = image.width();
    int top = image.height();
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        if (around(block(image.edge(i), y)) >= least) {
          left = Math.min(left, image.edge(i));
          right = Math.max(right, image.edge(i + 1));
          top = Math.min(top, y);
          bottom = y + 1;
        }
      }
    }
    return left < right ? new Box(left, top, right - left, bottom - top) : image.bounds();
  }

  private int block(int x, int y) {
    return (y / blockHeight + 1) * columns + x / blockWidth + 1;
  }

  private long around(int block) {
    long sum = 0;
    for (int middle = block - columns; middle <= block + columns; middle += columns) {
      sum += ink[middle - 1] + ink[middle] + ink[middle + 1];
    }
    return sum;
  }
}
