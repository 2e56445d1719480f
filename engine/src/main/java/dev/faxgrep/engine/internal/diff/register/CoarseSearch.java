package dev.faxgrep.engine.internal.diff.register;

import static dev.faxgrep.engine.internal.diff.register.PhaseCorrelation.SIZE;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.register.PhaseCorrelation.Peak;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Guesses how B lies on A, to about a hundredth of the page, from thumbnails.
 *
 * <p>It tries each quarter turn, a few scales and a fan of skews, and leaves the shift to {@link
 * PhaseCorrelation}. Linear in the runs, plus about a millisecond a try. For one thread.
 */
final class CoarseSearch {
  /** The cells along the longer side of A: the rest of a thumbnail is room to shift in. */
  static final int CELLS = 116;

  /** Each is within a cell of the truth at the edge of a thumbnail, up to about 5 degrees. */
  private static final double[] SKEW_DEGREES = {0, -1.5, 1.5, -3, 3, -4.5, 4.5};

  /** Scales that differ by less than this share give the same thumbnail. */
  private static final double SAME_SCALE = 0.015;

  /** Scales past this factor, either way, are not believed. */
  private static final double MAX_SCALE = 12;

  /** A map from A's pixels to those of B after {@code turns}, and how well it did. */
  record Guess(int turns, AffineTransform map, double score) {}

  /** Pixels of B to a pixel of A. */
  private record Scale(double x, double y) {
    Scale times(double factor) {
      return new Scale(x * factor, y * factor);
    }

    boolean isNear(Scale other) {
      return Math.abs(x / other.x - 1) < SAME_SCALE && Math.abs(y / other.y - 1) < SAME_SCALE;
    }
  }

  private final Scan a;
  private final InkMap thumbnail;
  private final PhaseCorrelation correlation;

  CoarseSearch(Scan a) {
    this.a = a;
    thumbnail = thumbnail(a);
    correlation = new PhaseCorrelation(sample(thumbnail, new AffineTransform()));
  }

  /** Whether two scans of one sheet can differ by these scales. */
  static boolean isCredible(double across, double down) {
    return Math.min(across, down) > 1 / MAX_SCALE && Math.max(across, down) < MAX_SCALE;
  }

  private static InkMap thumbnail(Scan scan) {
    double aspect = scan.resolution().y() / scan.resolution().x();
    double cell = Math.max(scan.image().width(), scan.image().height() / aspect) / CELLS;
    return new InkMap(scan.image(), cell, cell * aspect);
  }

  /** The guesses that trust both resolutions, best first. */
  List<Guess> byResolution(Scan b) {
    return guesses(b, true);
  }

  /** The guesses that go by the sizes of the two pages and of their ink instead, best first. */
  List<Guess> bySize(Scan b) {
    return guesses(b, false);
  }

  private List<Guess> guesses(Scan b, boolean trust) {
    List<Guess> guesses = new ArrayList<>();
    for (int turns = 0; turns < 4; turns++) {
      Scan turned = b.rotate(turns);
      Scale tagged =
          new Scale(
              turned.resolution().x() / a.resolution().x(),
              turned.resolution().y() / a.resolution().y());
      for (Scale scale : trust ? List.of(tagged) : otherScales(turned, tagged)) {
        if (isCredible(scale.x, scale.y)) {
          guesses.add(bestSkew(turned.image(), turns, scale));
        }
      }
    }
    guesses.sort(Comparator.comparingDouble(guess -> -guess.score));
    return guesses;
  }

  private List<Scale> otherScales(Scan b, Scale tagged) {
    double across = (double) b.image().width() / a.image().width();
    double down = (double) b.image().height() / a.image().height();
    Point2D spreadA = spread(thumbnail);
    Point2D spreadB = spread(thumbnail(b));
    Scale ink = new Scale(spreadB.getX() / spreadA.getX(), spreadB.getY() / spreadA.getY());
    Scale evenInk = tagged.times(Math.sqrt(ink.x / tagged.x * ink.y / tagged.y));
    List<Scale> scales = new ArrayList<>(List.of(tagged));
    for (Scale scale :
        List.of(
            new Scale(across, down),
            tagged.times(across / tagged.x),
            ink,
            evenInk,
            evenInk.times(0.97),
            evenInk.times(1.03))) {
      if (scales.stream().noneMatch(scale::isNear)) {
        scales.add(scale);
      }
    }
    return scales.subList(1, scales.size());
  }

  /** The standard deviation of the ink's columns and rows, in pixels; NaN without ink. */
  private static Point2D spread(InkMap map) {
    double ink = 0;
    double sumX = 0;
    double sumY = 0;
    double squaresX = 0;
    double squaresY = 0;
    for (int y = 0; y < map.height; y++) {
      for (int x = 0; x < map.width; x++) {
        double weight = map.cell(x, y) * fade(map, x + 0.5f, y + 0.5f);
        ink += weight;
        sumX += weight * x;
        sumY += weight * y;
        squaresX += weight * x * x;
        squaresY += weight * y * y;
      }
    }
    return new Point2D.Double(
        Math.sqrt(squaresX * ink - sumX * sumX) / ink * map.cellWidth,
        Math.sqrt(squaresY * ink - sumY * sumY) / ink * map.cellHeight);
  }

  private Guess bestSkew(RunImage b, int turns, Scale scale) {
    InkMap map = new InkMap(b, thumbnail.cellWidth * scale.x, thumbnail.cellHeight * scale.y);
    Guess best = new Guess(turns, new AffineTransform(), Double.NEGATIVE_INFINITY);
    for (double degrees : SKEW_DEGREES) {
      // From A's cells to B's pixels, centre on centre.
      AffineTransform toB = AffineTransform.getTranslateInstance(b.width() / 2.0, b.height() / 2.0);
      toB.scale(thumbnail.cellWidth * scale.x, thumbnail.cellHeight * scale.y);
      toB.rotate(Math.toRadians(degrees));
      toB.translate(
          -a.image().width() / thumbnail.cellWidth / 2,
          -a.image().height() / thumbnail.cellHeight / 2);
      AffineTransform toCells =
          AffineTransform.getScaleInstance(1 / map.cellWidth, 1 / map.cellHeight);
      toCells.concatenate(toB);
      Peak peak = correlation.match(sample(map, toCells));
      if (peak.height() > best.score) {
        toB.translate(peak.x(), peak.y());
        toB.scale(1 / thumbnail.cellWidth, 1 / thumbnail.cellHeight);
        best = new Guess(turns, toB, peak.height());
      }
    }
    return best;
  }

  /** A thumbnail with A's page in its middle. Roots keep solid areas from drowning the lines. */
  private float[] sample(InkMap map, AffineTransform toCells) {
    float[] values = new float[SIZE * SIZE];
    float[] places = new float[2 * SIZE];
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        places[2 * x] = x + 0.5f - ((SIZE - thumbnail.width) >> 1);
        places[2 * x + 1] = y + 0.5f - ((SIZE - thumbnail.height) >> 1);
      }
      toCells.transform(places, 0, places, 0, SIZE);
      for (int x = 0; x < SIZE; x++) {
        float u = places[2 * x];
        float v = places[2 * x + 1];
        values[y * SIZE + x] = (float) Math.sqrt(Math.max(map.at(u, v), 0)) * fade(map, u, v);
      }
    }
    return values;
  }

  /** Falls to 0 at the page's edge, whose shadows go with the scanner and not with the paper. */
  private static float fade(InkMap map, float x, float y) {
    float inside = Math.min(Math.min(x, map.width - x), Math.min(y, map.height - y));
    float band = Math.min(map.width, map.height) / 16f;
    return Math.max(0, Math.min(1, inside / band - 0.25f));
  }
}
