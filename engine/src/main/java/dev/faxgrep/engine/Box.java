package dev.faxgrep.engine;

/**
 * A rectangle of pixels, counted from the top left of its page.
 *
 * @param x the first column
 * @param y the first row
 * @param width the number of columns, at least 1
 * @param height the number of rows, at least 1
 */
public record Box(int x, int y, int width, int height) {
  /** Refuses an empty box, and one whose far corner is no {@code int}. */
  public Box {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException(
          "a box needs a width and a height of at least 1, not " + width + "x" + height);
    }
    if ((long) x + width > Integer.MAX_VALUE || (long) y + height > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("the box reaches past every page: give smaller numbers");
    }
  }

  /** The column just past the box. */
  public int right() {
    return x + width;
  }

  /** The row just below the box. */
  public int bottom() {
    return y + height;
  }

  /** The number of pixels in the box. */
  public long area() {
    return (long) width * height;
  }

  /** The number of pixels that lie in both boxes. */
  public long sharedArea(Box other) {
    long columns = (long) Math.min(right(), other.right()) - Math.max(x, other.x);
    long rows = (long) Math.min(bottom(), other.bottom()) - Math.max(y, other.y);
    return Math.max(columns, 0) * Math.max(rows, 0);
  }

  /** The pixels in both boxes over those in either: their intersection over union, from 0 to 1. */
  public double overlap(Box other) {
    long shared = sharedArea(other);
    return shared / ((double) area() + other.area() - shared);
  }

  /** Whether every pixel of {@code other} lies in this box. */
  public boolean contains(Box other) {
    return sharedArea(other) == other.area();
  }

  /**
   * Checks a region against the page whose bounds this box is.
   *
   * @throws IllegalArgumentException if the region reaches outside
   */
  public void requireContains(Box region) {
    if (!contains(region)) {
      throw new IllegalArgumentException(
          "the region %s is outside the page, which is %sx%s pixels; give one inside it"
              .formatted(region, width, height));
    }
  }

  /** This box widened by {@code margin} on each side, as far as {@code limit}, which it meets. */
  public Box grow(int margin, Box limit) {
    int left = Math.max(x - margin, limit.x);
    int top = Math.max(y - margin, limit.y);
    return new Box(
        left,
        top,
        Math.min(right() + margin, limit.right()) - left,
        Math.min(bottom() + margin, limit.bottom()) - top);
  }

  /** The box as {@code x,y,width,height}. */
  @Override
  public String toString() {
    return x + "," + y + "," + width + "," + height;
  }
}
