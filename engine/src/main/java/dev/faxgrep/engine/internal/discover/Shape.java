package dev.faxgrep.engine.internal.discover;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Cells;
import java.util.Arrays;

/**
 * A whole mark in half a kilobyte, by which its copies can be told at any size and angle.
 *
 * <p>The ink is stretched until its second moments are those of a disc, and its {@link Cells} are
 * sampled on rings, with each cell's directions counted from its own radius. Turning the mark then
 * only shifts the samples around their rings, and leaves the magnitudes of their Fourier series
 * alone. Immutable.
 */
public final class Shape {

  /** Fewer than the cells along a radius, since neighbouring cells are blurred together. */
  private static final int RINGS = 4;

  /** Twice a cell's directions, which span half a turn: one sector on is one direction on. */
  private static final int SECTORS = 16;

  private static final int HARMONICS = 6;

  /** The length of {@link #invariants}. */
  static final int INVARIANTS = RINGS * Long.BYTES * HARMONICS;

  /** The cells across the stretched mark, and the pixels across a cell. */
  private static final int GRID = 16;

  private static final int CELL = 4;

  /** The grid reaches this many standard deviations of the ink from its centre. */
  private static final double REACH = 2.4;

  /** From this elongation on, a mark's long axis gives its angle better than the sectors do. */
  private static final double LONG = 1.6;

  /** Added to a distance, from 0 to 1, for each unit of the logarithm of a ratio. */
  private static final double SIZE_COST = 0.04;

  private static final double ELONGATION_COST = 0.2;

  private static final double[] COSINES = new double[SECTORS];

  static {
    Arrays.setAll(COSINES, sector -> StrictMath.cos(2 * Math.PI * sector / SECTORS));
  }

  /** The ink's centre on its page, in dots. */
  private final double x;

  private final double y;

  /** The standard deviations along the long axis and across it, and that axis in degrees. */
  private final double major;

  private final double minor;
  private final double axis;

  private final long[] samples = new long[RINGS * SECTORS];

  /** Describes ink, which must not be blank, and which fills a box on its page. */
  public Shape(Scan ink, Box box) {
    Pose toPixels = Pose.toPixels(ink.resolution());
    double[] moments = moments(ink.image(), 1 / toPixels.xu(), 1 / toPixels.yv());
    double xx = moments[2];
    double xy = moments[3];
    double yy = moments[4];
    double spread = Math.hypot((xx - yy) / 2, xy);
    x = moments[0] + box.x() / toPixels.xu();
    y = moments[1] + box.y() / toPixels.yv();
    major = Math.sqrt((xx + yy) / 2 + spread + 1);
    minor = Math.sqrt((xx + yy) / 2 - spread + 1);
    axis = Math.toDegrees(Math.atan2(2 * xy, xx - yy) / 2);
    Pose pose =
        Pose.centred(2 * REACH / (GRID * CELL), GRID * CELL, GRID * CELL)
            .then(new Pose(major, 0, 0, minor, 0, 0))
            .then(Pose.of(1, axis, moments[0], moments[1]))
            .then(toPixels);
    long[] cells = new Cells(ink.image(), pose, GRID, GRID, CELL).codes;
    for (int i = 0; i < samples.length; i++) {
      int sector = i % SECTORS;
      double radius = GRID / 2.0 * (i / SECTORS + 1) / (RINGS + 1);
      int column = (int) (GRID / 2.0 + radius * COSINES[sector]);
      int row = (int) (GRID / 2.0 + radius * sine(sector));
      samples[i] = Long.rotateRight(cells[row * GRID + column], Byte.SIZE * sector);
    }
  }

  private static double sine(int sector) {
    return COSINES[(sector + 3 * SECTORS / 4) % SECTORS];
  }

  /** The ink's mean x and y, and its covariances xx, xy and yy, in dots. */
  private static double[] moments(RunImage image, double across, double down) {
    double count = 0;
    double[] sums = new double[5];
    for (int row = 0; row < image.height(); row++) {
      double y = (row + 0.5) * down;
      for (int i = image.rowStart(row); i < image.rowEnd(row); i += 2) {
        double length = (image.edge(i + 1) - image.edge(i)) * across;
        double x = image.edge(i) * across + length / 2;
        count += length;
        sums[0] += length * x;
        sums[1] += length * y;
        sums[2] += length * (x * x + length * length / 12);
        sums[3] += length * x * y;
        sums[4] += length * y * y;
      }
    }
    double x = sums[0] / count;
    double y = sums[1] / count;
    return new double[] {
      x, y, sums[2] / count - x * x, sums[3] / count - x * y, sums[4] / count - y * y
    };
  }

  /** Numbers that do not change when the mark is turned. */
  float[] invariants() {
    float[] magnitudes = new float[INVARIANTS];
    for (int i = 0; i < INVARIANTS; i++) {
      int harmonic = i % HARMONICS;
      int direction = i / HARMONICS % Long.BYTES;
      int ring = i / HARMONICS / Long.BYTES;
      double real = 0;
      double imaginary = 0;
      for (int sector = 0; sector < SECTORS; sector++) {
        long cell = samples[ring * SECTORS + sector];
        int bar = Long.bitCount((cell >>> (Byte.SIZE * direction)) & 0xFF);
        real += bar * COSINES[harmonic * sector % SECTORS];
        imaginary += bar * sine(harmonic * sector % SECTORS);
      }
      magnitudes[i] = (float) Math.sqrt(real * real + imaginary * imaginary);
    }
    return magnitudes;
  }

  /** The logarithm of its length over its breadth. */
  double elongation() {
    return Math.log(major / minor);
  }

  /** How unlike another it is at the best angle: 0 for the same, and about 0.5 by chance. */
  double distance(Shape other) {
    return differences(other, bestShift(other)) / (double) Math.max(bits() + other.bits(), 1)
        + SIZE_COST * Math.abs(Math.log(major / other.major))
        + ELONGATION_COST * Math.abs(elongation() - other.elongation());
  }

  /**
   * How this mark lies where the other is, if that is a copy.
   *
   * @param fromX the point on this one's page, in dots, that is to be the pose's origin
   */
  public Pose poseOn(Shape other, double fromX, double fromY) {
    int shift = bestShift(other);
    double between = 0;
    if (!isLong(other)) {
      double before = differences(other, shift + SECTORS - 1);
      double after = differences(other, shift + 1);
      double bend = before + after - 2 * differences(other, shift);
      between = bend > 0 ? (before - after) / (2 * bend) : 0;
    }
    double degrees = other.axis - axis + (shift + between) * 360 / SECTORS;
    double scale = Math.hypot(other.major, other.minor) / Math.hypot(major, minor);
    return Pose.of(1, 0, fromX - x, fromY - y).then(Pose.of(scale, degrees, other.x, other.y));
  }

  private boolean isLong(Shape other) {
    return Math.min(major / minor, other.major / other.minor) >= LONG;
  }

  private int bestShift(Shape other) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int shift = 0; shift < SECTORS; shift += isLong(other) ? SECTORS / 2 : 1) {
      int differences = differences(other, shift);
      if (differences < least) {
        least = differences;
        best = shift;
      }
    }
    return best;
  }

  private int differences(Shape other, int shift) {
    int sum = 0;
    for (int i = 0; i < samples.length; i++) {
      int shifted = (i & -SECTORS) | ((i + shift) & (SECTORS - 1));
      sum += Long.bitCount(samples[i] ^ other.samples[shifted]);
    }
    return sum;
  }

  private int bits() {
    int sum = 0;
    for (long sample : samples) {
      sum += Long.bitCount(sample);
    }
    return sum;
  }
}
