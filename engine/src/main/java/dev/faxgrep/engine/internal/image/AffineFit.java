package dev.faxgrep.engine.internal.image;

/**
 * The affine movement that best explains how some points moved, by least squares. Each point says
 * how sure it is in each direction, so one on a straight line has a say across it and none along.
 */
public final class AffineFit {

  /** Four for the linear part of an affine map, and two for its shift. */
  private static final int UNKNOWNS = 6;

  /** The normal equations, each with its right-hand side. */
  private final double[][] system = new double[UNKNOWNS][UNKNOWNS + 1];

  /**
   * Adds the point (u, v), whose movement d solves [[xx, xy], [xy, yy]] d = (pullX, pullY). The
   * matrix must be positive semi-definite.
   */
  public void add(double u, double v, double xx, double xy, double yy, double pullX, double pullY) {
    for (int i = 0; i < 3; i++) {
      double factor = i == 0 ? u : i == 1 ? v : 1;
      addTo(system[i], u, v, factor * xx, factor * xy, factor * pullX);
      addTo(system[i + 3], u, v, factor * xy, factor * yy, factor * pullY);
    }
  }

  private static void addTo(double[] row, double u, double v, double x, double y, double pull) {
    row[0] += x * u;
    row[1] += x * v;
    row[2] += x;
    row[3] += y * u;
    row[4] += y * v;
    row[5] += y;
    row[UNKNOWNS] += pull;
  }

  /**
   * Ends the fit. The dampings, which must be positive, hold still what the points leave open.
   *
   * @return p, such that (u, v) moves by (p[0]·u + p[1]·v + p[2], p[3]·u + p[4]·v + p[5])
   */
  public double[] solve(double shapeDamping, double shiftDamping) {
    for (int i = 0; i < UNKNOWNS; i++) {
      system[i][i] += i % 3 == 2 ? shiftDamping : shapeDamping;
    }
    // Gauss-Jordan elimination: the damped matrix is positive definite, so it needs no pivots.
    for (int i = 0; i < UNKNOWNS; i++) {
      for (int row = 0; row < UNKNOWNS; row++) {
        double factor = row == i ? 0 : system[row][i] / system[i][i];
        for (int column = i; column <= UNKNOWNS; column++) {
          system[row][column] -= factor * system[i][column];
        }
      }
    }
    double[] solution = new double[UNKNOWNS];
    for (int i = 0; i < UNKNOWNS; i++) {
      solution[i] = system[i][UNKNOWNS] / system[i][i];
    }
    return solution;
  }
}
