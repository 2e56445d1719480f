package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds room on a page for the tags that name its frames, as a map's labels are placed: each takes
 * the position beside its frame that hides the least. Covering another tag or a frame is worse than
 * covering any ink. Amid print it moves out to the nearest blank paper, and needs a leader line. A
 * tag costs time in its own rows and its neighbours, whatever else the page has. For one thread.
 */
public final class TagPlacer {

  /** The side of the squares by which frames and tags are looked up, in pixels. */
  private static final int SQUARE = 256;

  /** The positions that are tried along each side of a frame, its two ends included. */
  private static final int STOPS = 5;

  /** A tag moves away from its frame if more than this share of it would lie on ink. */
  private static final double MOST_INK = 0.03;

  /** The farthest that it moves, in its own heights: from the middle of a letter to its margin. */
  private static final int FARTHEST = 40;

  private final RunImage ink;
  private final Map<Long, List<Box>> taken = new HashMap<>();

  /** Starts on a page that has these frames, and no tags. */
  public TagPlacer(RunImage ink, List<Box> frames) {
    this.ink = ink;
    frames.forEach(this::take);
  }

  /** Places a tag beside its frame. It lies on the page wherever there is room. */
  public Box place(Box frame, int width, int height) {
    Box best = frame;
    double least = Double.POSITIVE_INFINITY;
    for (Box tag : positions(frame, width, height)) {
      double cost = cost(tag);
      if (cost < least) {
        best = tag;
        least = cost;
      }
      if (cost == 0) {
        break;
      }
    }
    if (least > MOST_INK * best.area()) {
      best = awayFrom(frame, width, height).orElse(best);
    }
    take(best);
    return best;
  }

  /** The line from a frame to a tag that does not touch it. */
  public static Optional<Box> leader(Box frame, Box tag, int pen) {
    int left = Math.min(frame.right(), tag.right());
    int top = Math.min(frame.bottom(), tag.bottom());
    int across = Math.max(frame.x(), tag.x()) - left;
    int down = Math.max(frame.y(), tag.y()) - top;
    return across > 0
        ? Optional.of(new Box(left, frame.bottom() - pen, across, pen))
        : down > 0 ? Optional.of(new Box(frame.x(), top, pen, down)) : Optional.empty();
  }

  /** The nearest blank place in line with the frame's foot, or with its left side. */
  private Optional<Box> awayFrom(Box frame, int width, int height) {
    for (int gap = height / 2; gap <= FARTHEST * height; gap += Math.max(1, height / 2)) {
      for (Box tag :
          List.of(
              new Box(frame.right() + gap, frame.bottom() - height, width, height),
              new Box(frame.x() - gap - width, frame.bottom() - height, width, height),
              new Box(frame.x(), frame.y() - gap - height, width, height),
              new Box(frame.x(), frame.bottom() + gap, width, height))) {
        if (cost(tag) == 0) {
          return Optional.of(tag);
        }
      }
    }
    return Optional.empty();
  }

  /** The likeliest first: above, below, right and left, and then hanging over the corners. */
  static List<Box> positions(Box frame, int width, int height) {
    List<Box> all = new ArrayList<>();
    for (int overhang = 0; overhang <= 1; overhang++) {
      int reachX = overhang * (width - 1);
      int reachY = overhang * (height - 1);
      for (int stop = 0; stop < STOPS; stop++) {
        int x = frame.x() - reachX + (frame.width() - width + 2 * reachX) * stop / (STOPS - 1);
        int y = frame.y() - reachY + (frame.height() - height + 2 * reachY) * stop / (STOPS - 1);
        all.add(new Box(x, frame.y() - height, width, height));
        all.add(new Box(x, frame.bottom(), width, height));
        all.add(new Box(frame.right(), y, width, height));
        all.add(new Box(frame.x() - width, y, width, height));
      }
    }
    return all;
  }

  private double cost(Box tag) {
    long covered = tag.area() - tag.sharedArea(ink.bounds());
    for (long square : squares(tag)) {
      for (Box other : taken.getOrDefault(square, List.of())) {
        covered += other.sharedArea(tag);
      }
    }
    return (double) covered * tag.area() + inkUnder(tag);
  }

  private long inkUnder(Box tag) {
    long pixels = 0;
    for (int y = Math.max(tag.y(), 0); y < Math.min(tag.bottom(), ink.height()); y++) {
      int first = ink.rowStart(y) + ((ink.edgeAfter(tag.x(), y) - ink.rowStart(y)) & ~1);
      for (int i = first; i < ink.rowEnd(y) && ink.edge(i) < tag.right(); i += 2) {
        pixels += Math.min(ink.edge(i + 1), tag.right()) - Math.max(ink.edge(i), tag.x());
      }
    }
    return pixels;
  }

  private void take(Box box) {
    for (long square : squares(box)) {
      taken.computeIfAbsent(square, none -> new ArrayList<>()).add(box);
    }
  }

  private static List<Long> squares(Box box) {
    List<Long> keys = new ArrayList<>();
    for (long y = Math.floorDiv(box.y(), SQUARE); y * SQUARE < box.bottom(); y++) {
      for (long x = Math.floorDiv(box.x(), SQUARE); x * SQUARE < box.right(); x++) {
        keys.add((y << 32) + x);
      }
    }
    return keys;
  }
}
