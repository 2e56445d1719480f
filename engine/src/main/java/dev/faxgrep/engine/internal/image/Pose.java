package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;

/**
 * An affine map, which takes (u, v) to (xu·u + xv·v + x, yu·u + yv·v + y). Mostly it lays a mark on
 * a page: from dots counted from the mark's centre to dots counted from the page's top left.
 *
 * @param xu how far a step across moves across
 * @param xv how far a step down moves across
 * @param yu how far a step across moves down
 * @param yv how far a step down moves down
 * @param x where the origin lands, across
 * @param y where the origin lands, down
 */
public record Pose(double xu, double xv, double yu, double yv, double x, double y) {
  /** Lengths on paper are in <em>dots</em>, and this many make an inch. */
  static final double DOTS_PER_INCH = 100;

  /** Scales, turns clockwise, and puts the origin at (x, y). */
  public static Pose of(double scale, double degrees, double x, double y) {
    double cos = scale * Math.cos(Math.toRadians(degrees));
    double sin = scale * Math.sin(Math.toRadians(degrees));
    return new Pose(cos, -sin, sin, cos, x, y);
  }

  /** Turns a sheet clockwise by quarter turns, after which it has this width and height. */
  public static Pose quarterTurns(int turns, double width, double height) {
    return of(1, 90 * turns, turns == 1 || turns == 2 ? width : 0, turns >= 2 ? height : 0);
  }

  /** From dots to the pixels of a scan. */
  public static Pose toPixels(Resolution resolution) {
    return new Pose(resolution.x() / DOTS_PER_INCH, 0, 0, resolution.y() / DOTS_PER_INCH, 0, 0);
  }

  /** From the pixels of a raster, each {@code pitch} dots wide, to dots from its centre. */
  public static Pose centred(double pitch, int width, int height) {
    return new Pose(pitch, 0, 0, pitch, -pitch * width / 2, -pitch * height / 2);
  }

  /** The map that applies this one and then {@code next}. */
  public Pose then(Pose next) {
    return new Pose(
        next.xu * xu + next.xv * yu,
        next.xu * xv + next.xv * yv,
        next.yu * xu + next.yv * yu,
        next.yu * xv + next.yv * yv,
        next.mapX(x, y),
        next.mapY(x, y));
  }

  /** The map that undoes this one's change of shape, and leaves the origin where it is. */
  public Pose undo() {
    double area = xu * yv - xv * yu;
    return new Pose(yv / area, -xv / area, -yu / area, xu / area, 0, 0);
  }

  /** The map that undoes this one. */
  public Pose inverse() {
    return of(1, 0, -x, -y).then(undo());
  }

  /** How much two poses differ in size, shape and angle, as a share of the larger size. */
  public double change(Pose other) {
    double squares =
        square(xu - other.xu)
            + square(xv - other.xv)
            + square(yu - other.yu)
            + square(yv - other.yv);
    return Math.sqrt(squares / 2) / Math.max(scale(), other.scale());
  }

  private static double square(double value) {
    return value * value;
  }

  public double mapX(double u, double v) {
    return xu * u + xv * v + x;
  }

  public double mapY(double u, double v) {
    return yu * u + yv * v + y;
  }

  /** The square root of the change in area. */
  public double scale() {
    return Math.sqrt(Math.abs(xu * yv - xv * yu));
  }

  /** The logarithm of how much more it stretches one way than another: 0 if it keeps shapes. */
  public double distortion() {
    double keeping = Math.hypot(xu + yv, yu - xv);
    double warping = Math.hypot(xu - yv, yu + xv);
    return Math.log((keeping + warping) / Math.max(keeping - warping, 1e-9));
  }

  /** Whether it exchanges left and right. */
  public boolean isMirrored() {
    return xu * yv < xv * yu;
  }

  /**
   * Where the mark's baseline points, in degrees clockwise, from -180 to 180. A mirrored mark is
   * taken to be mirrored first and then turned.
   */
  public double angle() {
    return Math.toDegrees(isMirrored() ? Math.atan2(-yu, -xu) : Math.atan2(yu, xu));
  }

  /** The degrees from the mark's baseline to the nearest right angle: from 0 to 45. */
  public double skew() {
    return Math.abs(Math.IEEEremainder(angle(), 90));
  }

  /** The upright box around the image of the rectangle from (0, 0) to (width, height). */
  public Box around(double width, double height) {
    double across = (Math.abs(xu) * width + Math.abs(xv) * height) / 2;
    double down = (Math.abs(yu) * width + Math.abs(yv) * height) / 2;
    int left = (int) Math.floor(mapX(width / 2, height / 2) - across);
    int top = (int) Math.floor(mapY(width / 2, height / 2) - down);
    return new Box(left, top, (int) (2 * across) + 2, (int) (2 * down) + 2);
  }
}
