package dev.faxgrep.engine.internal.signature.clean;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Erases the printed line under a signature, and the sides of the box around it.
 *
 * <p>A Hough transform finds the narrow, nearly upright band that holds the middles of the most
 * runs. It is a ruled line if they fill most of the ink's height, since no hand draws that straight
 * for that long. Where a stroke crosses it the run is longer, and stays. Level lines are found in
 * the transposed image. Time and space are linear in the runs.
 */
final class RuledLines {
  /** The steepest slope tried: about six degrees. */
  private static final double MAX_SLOPE = 0.1;

  /** The share of the ink's extent along a ruled line that the line fills. */
  private static final double MIN_SHARE = 0.7;

  /** The least length of a ruled line, as a share of the ink's extent across it. */
  private static final double MIN_LENGTH = 0.2;

  /** A ruled line strays from straight by one pixel, or this share of its length. */
  private static final double WOBBLE = 0.0015;

  /** The most lines erased each way: those of a box, or of a few rows of a form. */
  private static final int MAX_LINES = 4;

  private final RunImage image;

  /** The row and the middle column of each run. */
  private final float[] row;

  private final float[] middle;
  private final float tolerance;

  private RuledLines(RunImage image, Box ink) {
    this.image = image;
    row = new float[image.edgeCount() / 2];
    middle = new float[row.length];
    tolerance = (float) Math.max(1, WOBBLE * ink.height());
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        row[i / 2] = y;
        middle[i / 2] = image.edge(i) + length(i / 2) / 2f;
      }
    }
  }

  /** The image without its ruled lines, given a pixel's height over its width. */
  static RunImage erase(RunImage image, double rowHeight) {
    return eraseUpright(eraseUpright(image, rowHeight).transpose(), 1 / rowHeight).transpose();
  }

  private static RunImage eraseUpright(RunImage image, double rowHeight) {
    Box ink = image.inkBounds().orElse(image.bounds());
    double needed = Math.max(MIN_SHARE * ink.height(), MIN_LENGTH * ink.width() / rowHeight);
    RunImage rest = image;
    for (int i = 0; i < MAX_LINES; i++) {
      RunImage before = rest;
      rest = new RuledLines(rest, ink).eraseOne(MAX_SLOPE * rowHeight, ink.height(), needed);
      if (rest.edgeCount() == before.edgeCount()) {
        break;
      }
    }
    return rest;
  }

  private RunImage eraseOne(double maxSlope, int height, double needed) {
    float lift = (float) (maxSlope * image.height() + tolerance);
    int[] votes = new int[(int) ((image.width() + 2 * lift) / tolerance) + 2];
    int steps = (int) (maxSlope * height / tolerance);
    int best = 0;
    float bestSlope = 0;
    float bestOffset = 0;
    for (int step = -steps; step <= steps; step++) {
      float slope = step * tolerance / height;
      Arrays.fill(votes, 0);
      for (int run = 0; run < row.length; run++) {
        votes[(int) ((middle[run] - slope * row[run] + lift) / tolerance)]++;
      }
      for (int bin = 1; bin < votes.length; bin++) {
        if (votes[bin - 1] + votes[bin] > best) {
          best = votes[bin - 1] + votes[bin];
          bestSlope = slope;
          bestOffset = bin * tolerance - lift;
        }
      }
    }
    return best < needed ? image : eraseAlong(bestSlope, bestOffset);
  }

  private RunImage eraseAlong(float slope, float offset) {
    boolean[] onLine = new boolean[row.length];
    for (int run = 0; run < row.length; run++) {
      onLine[run] = Math.abs(middle[run] - slope * row[run] - offset) <= 2 * tolerance;
    }
    int[] lengths =
        IntStream.range(0, row.length)
            .filter(run -> onLine[run])
            .map(this::length)
            .sorted()
            .toArray();
    // A run that is a quarter longer than the line is thick has a stroke in it.
    double longest = 1.25 * lengths[lengths.length / 2] + 1;
    return Runs.keep(image, edge -> !onLine[edge / 2] || length(edge / 2) > longest);
  }

  private int length(int run) {
    return image.edge(2 * run + 1) - image.edge(2 * run);
  }
}
