package dev.faxgrep.engine.internal.signature.clean;

import dev.faxgrep.engine.RunImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Erases the borders of rubber stamps: the rings of a seal, and the frame around turned print.
 *
 * <p>Both are contour lines of a simple function: the distance from a centre, or the place across a
 * direction. A contour that is inked for most of its length is a border, since no hand draws that
 * true. Where a stroke crosses it there is ink on both sides, and the crossing stays. Time is
 * linear in the ink, plus the squares of the runs in each row.
 */
final class Stamps {
  /** The least radius of a ring, in columns: a hand can draw a smaller circle as true. */
  private static final int MIN_RADIUS = 64;

  /** The share of a ring that is inked. Stamps print unevenly, and crops cut them. */
  private static final double MIN_RING_SHARE = 0.65;

  /** The share of the length of a stamp's text for which a side of its frame is inked. */
  private static final double MIN_SIDE_SHARE = 0.9;

  /** The arcs of a ring that are each inked or not. */
  private static final int ARCS = 120;

  /** The columns and the rows that are tried as a ring's centre. */
  private static final int CENTRES = 2;

  /** A blot within a seal is its print if it is smaller than this share of its radius. */
  private static final double MAX_PRINT_SHARE = 0.33;

  /** A border is taken to be this much wider on each side, in columns, for its ragged edge. */
  private static final int SLACK = 2;

  /** A family of contour lines. */
  private interface Contours {
    /** The contour that a point is on: 0 or more. */
    double level(double x, double y);

    /** The direction across the contours at a point, in radians. */
    double normal(double x, double y);
  }

  private record Circles(double x, double y) implements Contours {
    @Override
    public double level(double atX, double atY) {
      return Math.sqrt((atX - x) * (atX - x) + (atY - y) * (atY - y));
    }

    @Override
    public double normal(double atX, double atY) {
      return Math.atan2(atY - y, atX - x);
    }
  }

  private record Parallels(double cos, double sin, double offset) implements Contours {
    @Override
    public double level(double x, double y) {
      return cos * y - sin * x + offset;
    }

    @Override
    public double normal(double x, double y) {
      return Math.atan2(cos, -sin);
    }
  }

  private final double rowHeight;
  private final int diagonal;
  private RunImage image;
  private boolean found;

  Stamps(RunImage image, double rowHeight) {
    this.image = image;
    this.rowHeight = rowHeight;
    diagonal = (int) Math.hypot(image.width(), image.height() * rowHeight) + 2;
  }

  /** The image without what has been erased. */
  RunImage rest() {
    return image;
  }

  boolean foundAny() {
    return found;
  }

  /** Erases the rings of a seal, and the small blots within them. */
  void eraseSeal() {
    int[] rows = axes(image.transpose());
    for (int column : axes(image)) {
      for (int row : rows) {
        Circles circles = new Circles(column / 2.0, row / 2.0 * rowHeight);
        boolean[] rings = rings(circles);
        int radius = IntStream.range(0, rings.length).filter(r -> rings[r]).max().orElse(0);
        if (radius > 0) {
          erase(circles, rings);
          Blots blots = new Blots(image, rowHeight);
          image = blots.keep(blot -> !isSealPrint(blots, blot, circles, radius));
          return;
        }
      }
    }
  }

  /** Erases the straight lines along and across a line of print that are about as long as it. */
  void eraseFrame(PrintLines.Line line) {
    found = true;
    for (int side = 0; side < 2; side++) {
      // The print's angle is known to a degree, which a long side needs finer.
      for (double degrees = -1; degrees <= 1; degrees += 0.5) {
        double angle = line.angle() + side * Math.PI / 2 + Math.toRadians(degrees);
        Parallels parallels = new Parallels(Math.cos(angle), Math.sin(angle), diagonal);
        double length = Math.max(MIN_RADIUS, line.band().width() / (1 + side));
        erase(parallels, sides(parallels, MIN_SIDE_SHARE * length));
      }
    }
  }

  private boolean isSealPrint(Blots blots, int blot, Circles circles, int radius) {
    return blots.size(blot) < MAX_PRINT_SHARE * radius
        && circles.level(blots.box(blot).x(), blots.box(blot).y() * rowHeight) < 1.1 * radius;
  }

  /** The columns about which most pairs of runs are symmetric, in half pixels. */
  private static int[] axes(RunImage image) {
    int[] votes = new int[2 * image.width() + 2];
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        for (int j = i + 2; j < image.rowEnd(y); j += 2) {
          if (image.edge(j) - image.edge(i) > MIN_RADIUS) {
            votes[image.edge(i) + image.edge(j + 1)]++;
          }
        }
      }
    }
    int[] sharp = new int[votes.length];
    for (int x = 8; x < votes.length - 8; x++) {
      for (int d = -1; d <= 1; d++) {
        sharp[x] += 2 * votes[x + d] - votes[x + d - 7] - votes[x + d + 7];
      }
    }
    int[] axes = new int[CENTRES];
    for (int k = 0; k < CENTRES; k++) {
      for (int x = 0; x < sharp.length; x++) {
        axes[k] = sharp[x] > sharp[axes[k]] ? x : axes[k];
      }
      Arrays.fill(sharp, Math.max(0, axes[k] - 4), Math.min(sharp.length, axes[k] + 5), 0);
    }
    return axes;
  }

  /** Which radii are inked most of the way round, unlike those a little further in or out. */
  private boolean[] rings(Circles circles) {
    int reach = (int) Math.max(image.width(), image.height() * rowHeight) / 2 + SLACK;
    double[] shares = new double[reach + 1];
    for (int arc = 0; arc < ARCS; arc++) {
      double cos = Math.cos(2 * Math.PI * arc / ARCS);
      double sin = Math.sin(2 * Math.PI * arc / ARCS);
      boolean previous = false;
      for (int r = MIN_RADIUS; r <= reach; r++) {
        boolean inked = isBlack(image, circles.x + r * cos, circles.y + r * sin);
        shares[r] += inked || previous ? 1.0 / ARCS : 0;
        previous = inked;
      }
    }
    boolean[] rings = new boolean[diagonal + 1];
    for (int r = MIN_RADIUS; r <= reach; r++) {
      int further = r + r / 8;
      rings[r] =
          shares[r] >= MIN_RING_SHARE
              && Math.min(shares[r - r / 8], further > reach ? 0 : shares[further]) < shares[r] / 2
              && r - r / 8 >= MIN_RADIUS;
    }
    return rings;
  }

  /** Which parallels are inked for some length without a gap of more than a few pixels. */
  private boolean[] sides(Parallels parallels, double length) {
    List<List<Integer>> places = new ArrayList<>();
    for (int level = 0; level <= 2 * diagonal; level++) {
      places.add(new ArrayList<>());
    }
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        for (int x = image.edge(i); x < image.edge(i + 1); x++) {
          places
              .get((int) parallels.level(x + 0.5, (y + 0.5) * rowHeight))
              .add((int) (parallels.cos * x + parallels.sin * y * rowHeight));
        }
      }
    }
    boolean[] sides = new boolean[places.size()];
    for (int level = 0; level < sides.length; level++) {
      List<Integer> along = places.get(level);
      along.sort(null);
      for (int i = 1, first = 0; i < along.size(); i++) {
        first = along.get(i) - along.get(i - 1) > 3 * SLACK ? i : first;
        sides[level] |= along.get(i) - along.get(first) >= length;
      }
    }
    return sides;
  }

  /** Erases some contours, but for the strokes that cross them. */
  private void erase(Contours contours, boolean[] border) {
    boolean[] wide = new boolean[border.length + SLACK + 1];
    boolean any = false;
    for (int level = SLACK; level < border.length; level++) {
      if (border[level]) {
        Arrays.fill(wide, level - SLACK, level + SLACK + 1, true);
        any = true;
      }
    }
    if (any) {
      RunImage before = image;
      found = true;
      image = Runs.erase(before, (x, y) -> isBorder(before, contours, wide, x + 0.5, y + 0.5));
    }
  }

  private boolean isBorder(
      RunImage ink, Contours contours, boolean[] border, double x, double row) {
    double y = row * rowHeight;
    int level = (int) contours.level(x, y);
    if (!border[level]) {
      return false;
    }
    double normal = contours.normal(x, y);
    for (int side = -1; side <= 1; side += 2) {
      int step = side;
      while (level + step > 0 && border[level + step]) {
        step += side;
      }
      if (!isBlack(ink, x + step * Math.cos(normal), y + step * Math.sin(normal))) {
        return true;
      }
    }
    return false;
  }

  private boolean isBlack(RunImage ink, double x, double y) {
    int row = (int) (y / rowHeight);
    return x >= 0 && x < ink.width() && y >= 0 && row < ink.height() && ink.isBlack((int) x, row);
  }
}
