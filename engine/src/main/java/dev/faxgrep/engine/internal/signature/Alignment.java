package dev.faxgrep.engine.internal.signature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Two signatures, each bent half of the way towards the other, and what then still differs.
 *
 * <p>Nobody signs twice alike: parts shift, stretch and lean. A {@link PointMatching}, found from
 * coarse {@link Surroundings}, takes that out, but is too stiff to turn one letter into another.
 * The <em>shape</em> then differs by how badly each point's fine surroundings match its partner,
 * the best point near it in the other signature, and by the hands' {@link Bends}. The distance is a
 * geometric mean of that and of how the partners' {@link Inking} differs, so the same strokes in
 * another pen stay close. Both signatures go through the same steps, so it is exactly symmetric.
 * Time is quadratic in the length of the strokes: a few milliseconds.
 */
public final class Alignment {
  /** The cells that landmarks are recognised by, in radii of the signature. */
  private static final float COARSE_CELL = 0.15f;

  /** The cells that the aligned strokes are compared by. */
  private static final float FINE_CELL = 0.05f;

  /** What a squared radius between two aligned points adds to their difference. */
  private static final float PULL = 6;

  /** The cost of a point with nothing like it nearby. */
  private static final float UNMATCHED = 0.7f;

  /** A stroke is marked as disagreeing from this cost on. */
  private static final float DISAGREEING = 0.4f;

  /** A turn up to this, in radians, is left to the warp: a hand's slant is worth keeping. */
  private static final double SMALL_TURN = 0.05;

  private static final double SMALL_BENDS_WEIGHT = 0.45;
  private static final double LARGE_BENDS_WEIGHT = 0.55;

  /** The inking's share of the distance. More would catch more forgers, but confuse two pens. */
  private static final double INKING_SHARE = 0.6;

  /** The distance is at least this times the strokes' own: like inking excuses no other name. */
  private static final double STROKES_FLOOR = 1.4;

  /**
   * A point on the path of the pen.
   *
   * @param x its place to the right of the centre, in radii of the signature
   * @param y its place below the centre
   * @param alignedX {@code x} after the alignment
   * @param alignedY {@code y} after the alignment
   * @param disagrees whether the other signature has nothing like the stroke here
   */
  public record Point(float x, float y, float alignedX, float alignedY, boolean disagrees) {}

  private record Warps(PointMatching forth, PointMatching back) {}

  private record Difference(double strokes, double inking) {}

  private final Side first;
  private final Side second;
  private final double turn;

  /** Aligns two signatures. */
  public Alignment(Writing a, Writing b) {
    Strokes strokesA = a.strokes;
    Strokes strokesB = b.strokes;
    Warps warps = warps(strokesA, a.landmarks, strokesB, b.landmarks);
    double found = (warps.forth.turn() - warps.back.turn()) / 2;
    turn = Math.signum(found) * Math.max(0, Math.abs(found) - SMALL_TURN);
    if (turn != 0) {
      strokesA = strokesA.turn(turn / 2);
      strokesB = strokesB.turn(-turn / 2);
      warps = warps(strokesA, a.landmarks, strokesB, b.landmarks);
    }
    first = new Side(a, warps.forth.halfway(strokesA));
    second = new Side(b, warps.back.halfway(strokesB));
  }

  /** The distance: 0 for a signature and itself, and about 1 for two that share nothing. */
  public double distance() {
    Bends a = first.writing.bends;
    Bends b = second.writing.bends;
    Difference forth = first.difference(second);
    Difference back = second.difference(first);
    double strokes = (forth.strokes + back.strokes) / 2;
    double shape =
        strokes
            + SMALL_BENDS_WEIGHT * a.smallDistance(b, turn)
            + LARGE_BENDS_WEIGHT * a.largeDistance(b);
    double inking = (forth.inking + back.inking) / 2;
    double mean = Math.pow(shape, 1 - INKING_SHARE) * Math.pow(inking, INKING_SHARE);
    return Math.max(mean, STROKES_FLOOR * strokes);
  }

  /** The points of the first signature. */
  public List<Point> firstPoints() {
    return first.points(second);
  }

  /** The points of the second signature. */
  public List<Point> secondPoints() {
    return second.points(first);
  }

  private static Warps warps(Strokes a, int[] landmarksA, Strokes b, int[] landmarksB) {
    float[][] differences =
        Surroundings.differences(
            new Surroundings(a, COARSE_CELL).describe(landmarksA),
            new Surroundings(b, COARSE_CELL).describe(landmarksB));
    Strokes from = a.select(landmarksA);
    Strokes to = b.select(landmarksB);
    return new Warps(
        new PointMatching(from, to, differences),
        new PointMatching(to, from, Floats.transpose(differences)));
  }

  /** One of the signatures, aligned. */
  private static final class Side {
    final Writing writing;
    final Strokes aligned;
    final float[][] descriptions;

    Side(Writing writing, Strokes aligned) {
      this.writing = writing;
      this.aligned = aligned;
      descriptions =
          new Surroundings(aligned, FINE_CELL)
              .describe(IntStream.range(0, aligned.size()).toArray());
    }

    /** How this one's shape and ink differ from those of its partners in the other. */
    Difference difference(Side other) {
      int[] partners = new int[writing.samples.length];
      double costs = 0;
      for (int i = 0; i < partners.length; i++) {
        partners[i] = partner(writing.samples[i], other);
        costs += cost(writing.samples[i], other, partners[i]);
      }
      double ink = writing.inking.difference(writing.samples, other.writing.inking, partners);
      return new Difference(costs / partners.length, ink);
    }

    List<Point> points(Side other) {
      List<Point> points = new ArrayList<>();
      for (int i = 0; i < aligned.size(); i++) {
        boolean disagrees = cost(i, other, partner(i, other)) >= DISAGREEING;
        points.add(
            new Point(
                writing.strokes.x[i], writing.strokes.y[i], aligned.x[i], aligned.y[i], disagrees));
      }
      return points;
    }

    /** The best point for point {@code i} in the other signature, or -1 if none is like it. */
    private int partner(int i, Side other) {
      int partner = -1;
      float best = UNMATCHED;
      for (int j = 0; j < other.descriptions.length; j++) {
        if (pull(i, other, j) < best) {
          float cost = cost(i, other, j);
          if (cost < best) {
            best = cost;
            partner = j;
          }
        }
      }
      return partner;
    }

    private float cost(int i, Side other, int j) {
      return j < 0
          ? UNMATCHED
          : pull(i, other, j) + Surroundings.difference(descriptions[i], other.descriptions[j]);
    }

    private float pull(int i, Side other, int j) {
      return PULL * other.aligned.squaredDistance(j, aligned.x[i], aligned.y[i]);
    }
  }
}
