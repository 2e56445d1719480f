package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Components;
import java.util.ArrayList;
import java.util.List;

/**
 * A connected piece of ink.
 *
 * @param box its bounds
 * @param area its pixels
 * @param sides the length of its outline's upright parts
 * @param lids the length of its outline's level parts
 */
public record Piece(Box box, long area, long sides, long lids) {
  /**
   * The 8-connected pieces of an image that have at least {@code leastArea} pixels, in order of
   * their top rows.
   */
  public static List<Piece> of(RunImage image, double leastArea) {
    Components pieces = new Components(image);
    int[] areas = areas(image, pieces);
    Tally[] tallies = new Tally[areas.length];
    List<Tally> found = new ArrayList<>();
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int root = pieces.first(i / 2);
        if (areas[root] >= leastArea) {
          if (root == i / 2) {
            tallies[root] = new Tally(y);
            found.add(tallies[root]);
          }
          tallies[root].add(y, image.edge(i), image.edge(i + 1), pieces.covered(i / 2));
        }
      }
    }
    return found.stream().map(Tally::piece).toList();
  }

  /** The image with only its pieces of at least {@code leastArea} pixels. */
  public static RunImage despeckle(RunImage image, double leastArea) {
    Components pieces = new Components(image);
    int[] areas = areas(image, pieces);
    RunImage.Builder out = RunImage.builder(image.width(), image.height(), image.edgeCount());
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        if (areas[pieces.first(i / 2)] >= leastArea) {
          out.addRun(image.edge(i), image.edge(i + 1));
        }
      }
      out.endRow();
    }
    return out.build();
  }

  /** The pixels of each piece, at the index of its first run. */
  private static int[] areas(RunImage image, Components pieces) {
    int[] areas = new int[image.edgeCount() / 2];
    for (int run = 0; run < areas.length; run++) {
      areas[pieces.first(run)] += image.edge(2 * run + 1) - image.edge(2 * run);
    }
    return areas;
  }

  /** Sums up a piece's runs, from its top row down. */
  private static final class Tally {
    private final int top;
    private int bottom;
    private int left = Integer.MAX_VALUE;
    private int right;
    private long area;
    private long sides;
    private long lids;

    Tally(int top) {
      this.top = top;
    }

    void add(int y, int from, int to, int covered) {
      bottom = y + 1;
      left = Math.min(left, from);
      right = Math.max(right, to);
      area += to - from;
      sides += 2;
      lids += 2L * (to - from - covered);
    }

    Piece piece() {
      return new Piece(new Box(left, top, right - left, bottom - top), area, sides, lids);
    }
  }
}
