package dev.faxgrep.engine.internal.signature;

import dev.faxgrep.engine.internal.signature.Surroundings.Grid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Two signatures, each bent half of the way towards the other, and what then still differs.
 *
 * <p>Nobody signs twice alike: parts shift, stretch and lean. Each of a few {@link Placement}s is
 * refined by a {@link PointMatching}, which is too stiff to turn one letter into another, and the
 * one whose {@link Partners} match best is kept. The two signatures are taken in a fixed order, so
 * the distance is exactly symmetric. Time is quadratic in the length of the strokes.
 */
public final class Alignment {
  /** Landmarks are matched by cells of about a letter's size. */
  private static final Grid LANDMARKS = new Grid(0.12f, 4);

  /** Shapes are compared in four directions only, which forgives a poor scan and a new slant. */
  private static final Grid SHAPES = new Grid(0.09f, 4);

  /** Ink is compared between points whose directions match more closely. */
  private static final Grid DETAILS = new Grid(0.09f, 8);

  /** The warp starts as wide as a word and ends as wide as a few letters. */
  private static final PointMatching.Schedule SCHEDULE = new PointMatching.Schedule(2, 6, 1.2, 0.6);

  /** A stroke disagrees from this cost on, at which it is nearer to chance than to its partner. */
  private static final float DISAGREEING = 0.65f;

  /** A turn up to this, in radians, counts as the hand's slant and not as the paper's. */
  private static final double SMALL_TURN = 0.05;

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

  private record Warped(Strokes first, Strokes second, double shape) {}

  private final boolean swapped;
  private final Writing first;
  private final Writing second;
  private final Warped warped;
  private final Partners partners;

  /** Aligns two signatures. */
  public Alignment(Writing a, Writing b) {
    swapped = !a.precedes(b);
    first = swapped ? b : a;
    second = swapped ? a : b;
    warped =
        Placement.search(first, second).stream()
            .map(this::warp)
            .min(Comparator.comparingDouble(Warped::shape))
            .orElseThrow();
    partners = new Partners(warped.first, all(first), warped.second, all(second), DETAILS);
  }

  /** The distance: 0 for a signature and itself, and from 1 to 2 for two that share nothing. */
  public double distance() {
    return differences().distance(first, second);
  }

  /** Whether enough of the two agrees to call them alike at a distance that would allow it. */
  public boolean supportsAlike(double distance) {
    return differences().supportAlike(first, second, distance);
  }

  /** The points of the first signature. */
  public List<Point> firstPoints() {
    return points(!swapped);
  }

  /** The points of the second signature. */
  public List<Point> secondPoints() {
    return points(swapped);
  }

  Differences differences() {
    Inking a = first.inking;
    Inking b = second.inking;
    int[] forth = partners.first.partners;
    int[] back = partners.second.partners;
    double found = first.strokes.turnTo(warped.first) - second.strokes.turnTo(warped.second);
    double turn = Math.signum(found) * Math.max(0, Math.abs(found) - SMALL_TURN);
    return new Differences(
        warped.shape,
        (a.widthDifference(b, forth) + b.widthDifference(a, back)) / 2,
        (a.poolDifference(b, forth) + b.poolDifference(a, back)) / 2,
        Floats.distance(a.quill(first.strokes, turn / 2), b.quill(second.strokes, -turn / 2)));
  }

  private Warped warp(Placement placed) {
    float[][] differences =
        new Descriptors(placed.first, first.landmarks, placed.second, second.landmarks, LANDMARKS)
            .differences();
    Strokes from = placed.first.select(first.landmarks);
    Strokes to = placed.second.select(second.landmarks);
    Strokes a = new PointMatching(from, to, differences, SCHEDULE).halfway(placed.first);
    Strokes b =
        new PointMatching(to, from, Floats.transpose(differences), SCHEDULE).halfway(placed.second);
    return new Warped(a, b, new Partners(a, first.samples, b, second.samples, SHAPES).softCost());
  }

  private static int[] all(Writing writing) {
    return IntStream.range(0, writing.strokes.size()).toArray();
  }

  private List<Point> points(boolean ofFirst) {
    Strokes strokes = (ofFirst ? first : second).strokes;
    Strokes aligned = ofFirst ? warped.first : warped.second;
    float[] costs = (ofFirst ? partners.first : partners.second).costs;
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < costs.length; i++) {
      points.add(
          new Point(
              strokes.x[i], strokes.y[i], aligned.x[i], aligned.y[i], costs[i] >= DISAGREEING));
    }
    return points;
  }
}
