package dev.faxgrep.engine.internal.signature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A way to lay one signature over another: an affine map, of which each takes half.
 *
 * <p>Centre and radius alone misplace a signature that is cut short, squeezed into a box, or has a
 * first name that the other lacks. So a grid of widths and heights is tried. For each, every
 * landmark votes for the shift to its best match in the other signature, as in a Hough transform.
 * The best are then refined in turn and slant. Each trial is quadratic in the landmarks.
 */
final class Placement {
  /** Landmarks are matched by cells of about a letter's size, in few directions, as slants vary. */
  private static final Surroundings.Grid GRID = new Surroundings.Grid(0.12f, 4);

  /** The step between the widths or heights tried, as a natural logarithm: about 25%. */
  private static final double SCALE_STEP = 0.22;

  /** Widths, heights and their ratio are tried for so many steps either way. */
  private static final int SCALE_STEPS = 2;

  /** The steps of the refinement: a turn in radians, a slant as a slope, and two scales. */
  private static final List<Shape> REFINEMENTS =
      List.of(
          new Shape(0, 0, 0, 0.14),
          new Shape(0, 0, 0.3, 0),
          new Shape(0, SCALE_STEP, 0, 0),
          new Shape(SCALE_STEP / 2, SCALE_STEP / 2, 0, 0));

  /** A bin of the shifts, in radii. Writing runs across, so its shift that way is less sure. */
  private static final float BIN_WIDTH = 0.08f;

  private static final float BIN_HEIGHT = 0.05f;

  /** The bins on each side of no shift. */
  private static final int REACH_BINS = 20;

  private static final int SIDE = 2 * REACH_BINS + 1;

  /** A vote is spread over the bins within this many. */
  private static final int SPREAD_BINS = 3;

  /** The map without its shift: the logarithms of two scales, a slope, and radians clockwise. */
  private record Shape(double width, double height, double slant, double turn) {
    Shape plus(Shape step, int sign) {
      return new Shape(
          width + sign * step.width,
          height + sign * step.height,
          slant + sign * step.slant,
          turn + sign * step.turn);
    }

    /** Strokes taken a share of the way, which is negative for the way back. */
    Strokes apply(Strokes strokes, double share) {
      double x = Math.exp(share * width);
      double y = Math.exp(share * height);
      double lean = share * slant * y;
      double cos = Math.cos(share * turn);
      double sin = Math.sin(share * turn);
      return strokes.map(cos * x, cos * lean - sin * y, sin * x, sin * lean + cos * y);
    }
  }

  private final Shape shape;

  /** The two signatures, placed. */
  final Strokes first;

  final Strokes second;

  /** The votes for the shift: from 0 to 2. */
  private final float support;

  private Placement(Writing a, Writing b, Shape shape) {
    this.shape = shape;
    Strokes shapedA = shape.apply(a.strokes, 0.5);
    Strokes shapedB = shape.apply(b.strokes, -0.5);
    float[][] differences =
        new Descriptors(shapedA, a.landmarks, shapedB, b.landmarks, GRID).differences();
    Strokes from = shapedA.select(a.landmarks);
    Strokes to = shapedB.select(b.landmarks);
    float[] votes = new float[SIDE * SIDE];
    vote(from, to, differences, 1, votes);
    vote(to, from, Floats.transpose(differences), -1, votes);
    int best = votes.length / 2;
    for (int bin = 0; bin < votes.length; bin++) {
      best = votes[bin] > votes[best] ? bin : best;
    }
    support = votes[best];
    int row = best / SIDE;
    float shiftX = (best % SIDE - REACH_BINS) * BIN_WIDTH;
    float shiftY = (row - REACH_BINS) * BIN_HEIGHT;
    first = shapedA.shift(shiftX / 2, shiftY / 2);
    second = shapedB.shift(-shiftX / 2, -shiftY / 2);
  }

  /** The likeliest few placements. */
  static List<Placement> search(Writing a, Writing b) {
    List<Placement> grid = new ArrayList<>();
    for (int x = -SCALE_STEPS; x <= SCALE_STEPS; x++) {
      for (int y = -SCALE_STEPS; y <= SCALE_STEPS; y++) {
        if (Math.abs(x - y) <= SCALE_STEPS) {
          grid.add(new Placement(a, b, new Shape(x * SCALE_STEP, y * SCALE_STEP, 0, 0)));
        }
      }
    }
    grid.sort(Comparator.comparingDouble(placement -> -placement.support));
    return List.of(grid.get(0).refine(a, b), grid.get(1).refine(a, b), grid.get(2));
  }

  /** One pass of coordinate ascent. */
  private Placement refine(Writing a, Writing b) {
    Placement best = this;
    for (Shape step : REFINEMENTS) {
      Placement from = best;
      for (int sign = -1; sign <= 1 && best == from; sign += 2) {
        Placement next = new Placement(a, b, from.shape.plus(step, sign));
        best = next.support > best.support ? next : best;
      }
    }
    return best;
  }

  private static void vote(
      Strokes from, Strokes to, float[][] differences, int sign, float[] votes) {
    for (int i = 0; i < from.size(); i++) {
      int j = Floats.indexOfMin(differences[i]);
      float x = sign * (to.x[j] - from.x[i]) / BIN_WIDTH + REACH_BINS;
      float y = sign * (to.y[j] - from.y[i]) / BIN_HEIGHT + REACH_BINS;
      float weight = (1 - differences[i][j]) * (1 - differences[i][j]) / from.size();
      int lastRow = Math.min(SIDE - 1, (int) y + SPREAD_BINS);
      int lastColumn = Math.min(SIDE - 1, (int) x + SPREAD_BINS);
      for (int row = Math.max(0, (int) y - SPREAD_BINS + 1); row <= lastRow; row++) {
        for (int column = Math.max(0, (int) x - SPREAD_BINS + 1); column <= lastColumn; column++) {
          float squared = (row - y) * (row - y) + (column - x) * (column - x);
          float near = 1 - squared / (SPREAD_BINS * SPREAD_BINS);
          votes[row * SIDE + column] += near > 0 ? weight * near : 0;
        }
      }
    }
  }
}
