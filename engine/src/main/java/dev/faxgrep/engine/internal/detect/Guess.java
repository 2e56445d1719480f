package dev.faxgrep.engine.internal.detect;

/** The box and the score that the first net gives a place, in that net's pixels. */
record Guess(double left, double top, double right, double bottom, float score) {
  /** A box repeats a better one of its kind if they have this share of the smaller in common. */
  private static final double SAME_MARK = 0.5;

  /** A mark's box is the mean of those that have this intersection over union with the best. */
  private static final double AGREEING = 0.5;

  boolean repeats(Guess other) {
    return shared(other) >= SAME_MARK * Math.min(area(), other.area());
  }

  boolean agreesWith(Guess other) {
    return shared(other) >= AGREEING * (area() + other.area() - shared(other));
  }

  private double area() {
    return (right - left) * (bottom - top);
  }

  private double shared(Guess other) {
    return Math.max(Math.min(right, other.right) - Math.max(left, other.left), 0)
        * Math.max(Math.min(bottom, other.bottom) - Math.max(top, other.top), 0);
  }
}
