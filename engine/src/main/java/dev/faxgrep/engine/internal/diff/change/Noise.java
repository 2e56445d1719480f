package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.diff.change.Grouping.Group;
import dev.faxgrep.engine.internal.diff.change.Spot.Setting;
import java.util.Comparator;
import java.util.List;

/**
 * What two scans differ by where nothing changed, measured on the pair itself.
 *
 * <p>There are three kinds. <em>Broken strokes</em> leave faint spots on the print, and the more of
 * them there are, the higher the strongest will be. <em>Dust</em> is measured outside the lines of
 * print, and expected on them as well. <em>Crowds</em> of small spots are halftones and shading,
 * which no two scans resolve alike. Masses are in cells; peaks are excess, from 0 to 1.
 */
final class Noise {
  /** The least peak of a change between two flawless images. Half a hairline leaves this much. */
  private static final float FLAWLESS_PEAK = 0.36f;

  /** The scatter of unchanged print is added to that, up to this much. */
  private static final float MAX_SCATTER = 0.11f;

  /**
   * Just over the peak of a line one pixel wide, if that is a cell, a piece of which any real scan
   * may lose.
   */
  private static final float HAIRLINE = 0.54f;

  /** Spots with a peak under this, and little else around, are counted as broken strokes. */
  private static final float FAINT_PEAK = 0.5f;

  private static final float FAINT_MASS = 10;

  /** What the highest peak among spots of noise rises by, with e times as many spots. */
  private static final float TAIL = 0.06f;

  /** A missing stroke of body text has a peak above this, so no more is ever asked for. */
  private static final float MAX_PEAK = 0.8f;

  /** A speck has at most this mass, and is at most so many times as long as it is wide. */
  private static final float MAX_SPECK = 16;

  private static final float ROUND = 1.7f;

  /** One speck alone may be a dot of the pen, so it stands for dust of no more than this mass. */
  private static final float LONE_SPECK = 3.5f;

  /** A spot under this mass is small. */
  static final float SMALL = 5;

  /** Small spots are counted in squares of this side, and in the eight around each. */
  private static final double SQUARE_MM = 5;

  /** More small spots than this in nine squares are a crowd. An edited number leaves up to ten. */
  private static final int CROWD = 16;

  /** Spots that lie together are no crowd if this share of their mass is in bold ones. */
  private static final double BOLD_SHARE = 0.25;

  private final float scatter;
  private final double hairline;
  private final double squareWidth;
  private final double squareHeight;
  private final int stride;
  private final int[] smallSpots;

  /** The faint spots, by whether they are added, and then by their setting. */
  private final int[][] faint = new int[2][2];

  private final int specks;
  private final double dust;

  /**
   * Measures a pair.
   *
   * @param letters all its spots, in groups
   * @param scatter the excess that nine in ten blocks of its print stay under
   */
  Noise(List<Group> letters, float scatter, Aligned scans) {
    Grid grid = scans.grid();
    hairline = HAIRLINE * Math.sqrt(scans.coarserPixel());
    this.scatter = Math.min(scatter, MAX_SCATTER);
    squareWidth = Math.max(grid.across(SQUARE_MM), Residual.BLOCK);
    squareHeight = Math.max(grid.down(SQUARE_MM), Residual.BLOCK);
    stride = (int) (grid.columns() / squareWidth) + 3;
    smallSpots = new int[stride * ((int) (grid.rows() / squareHeight) + 3)];
    for (Group letter : letters) {
      // A word that was written over another falls into many small spots too.
      if (letter.mass(Spot::bold) < BOLD_SHARE * letter.mass()) {
        letter.spots.forEach(spot -> smallSpots[square(spot.box())] += spot.mass() < SMALL ? 1 : 0);
      }
    }
    letters.stream().filter(letter -> letter.mass() < FAINT_MASS).forEach(this::countFaint);
    List<Double> masses =
        letters.stream()
            .filter(this::isSpeck)
            .map(Group::mass)
            .sorted(Comparator.reverseOrder())
            .toList();
    specks = masses.size();
    double second = specks > 1 ? masses.get(1) : 0;
    dust = specks == 0 ? 0 : Math.min(masses.get(0), Math.max(second, LONE_SPECK));
  }

  private void countFaint(Group letter) {
    for (Spot spot : letter.spots) {
      if (spot.peak() < FAINT_PEAK && spot.setting() != Setting.ALONE && !isCrowded(spot.box())) {
        faint[spot.added() ? 1 : 0][spot.setting() == Setting.JOINED ? 1 : 0]++;
      }
    }
  }

  private boolean isSpeck(Group letter) {
    Box box = letter.box;
    return letter.spots.size() == 1
        && letter.spots.get(0).setting() != Setting.JOINED
        && !letter.spots.get(0).inLine()
        && letter.mass() <= MAX_SPECK
        && Math.max(box.width(), box.height()) <= ROUND * Math.min(box.width(), box.height())
        && !isCrowded(box);
  }

  /** The peak that broken strokes are not expected to reach in a setting. */
  float peak(boolean added, Setting setting) {
    int[] counts = faint[added ? 1 : 0];
    float usual = FLAWLESS_PEAK + scatter;
    double peak =
        switch (setting) {
          case ALONE -> usual;
          // Most specks that are clear of the print are dust, which goes by its mass.
          case BESIDE -> usual + TAIL / 2 * Math.log1p(counts[0]);
          case JOINED ->
              Math.max(
                  usual + TAIL * Math.log1p(counts[1]),
                  Math.min(FLAWLESS_PEAK + 3 * scatter, hairline));
        };
    return (float) Math.min(peak, MAX_PEAK);
  }

  /** How much the scans look like scans: 0 for two flawless images, up to 1. */
  float roughness() {
    return Math.min(1, 2 * scatter / MAX_SCATTER + specks);
  }

  /** The mass of the largest specks on blank paper; 0 without any. */
  double dust() {
    return dust;
  }

  /** How many specks that is known from. */
  int specks() {
    return specks;
  }

  boolean isCrowded(Box box) {
    int count = 0;
    for (int i = square(box) - stride, row = 0; row < 3; row++, i += stride) {
      count += smallSpots[i - 1] + smallSpots[i] + smallSpots[i + 1];
    }
    return count > CROWD;
  }

  private int square(Box box) {
    int column = (int) ((box.x() + box.width() / 2) / squareWidth);
    int row = (int) ((box.y() + box.height() / 2) / squareHeight);
    return (row + 1) * stride + column + 1;
  }
}
