package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Components;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Cuts away what a query caught around its mark: a dark frame, such as the desk under a sheet or
 * the border of a window, and lines of print that run out of the picture. Whatever may be part of
 * the mark stays, so a crop that is tight on all sides loses no print.
 */
final class Clutter {
  /** A frame runs along this share of one of the picture's sides. */
  private static final double FRAME_SIDE = 0.9;

  /** And it is this many dots thick, which is more than a pen draws. */
  private static final double FRAME_DOTS = 5;

  /** Or it is a hairline of at most this many pixels, as a screenshot has. */
  private static final double HAIRLINE_PIXELS = 1.5;

  /** A letter is less than this many times as high as the next, or as a piece of it. */
  private static final double LETTER_HEIGHTS = 2;

  /** A piece with less than this share of all ink is a speck, which bounds nothing. */
  private static final double SPECK = 0.002;

  /** What is left must span this share of the picture both ways, or it was not the mark. */
  private static final double LEAST_SPAN = 0.25;

  /** Print is cut away only from a mark with margins of this share of the picture all around. */
  private static final double LOOSE = 0.06;

  /** Ink within this share of the picture from its edge may run out of it. */
  private static final double EDGE = 0.02;

  /** A picture of fewer dots than this both ways, 12 mm, is a symbol: any frame is its own. */
  private static final double SYMBOL_DOTS = 48;

  /** A connected piece of ink. */
  private static final class Piece {
    int left = Integer.MAX_VALUE;
    int top = Integer.MAX_VALUE;
    int right;
    int bottom;
    long ink;
    long outline;

    /** Its pixels along the picture's left, top, right and bottom. */
    final int[] contact = new int[4];

    int height() {
      return bottom - top;
    }

    Box box() {
      return new Box(left, top, right - left, height());
    }

    /** Whether another piece is the next letter of this one's line, or a dot or comma of it. */
    boolean isInLineWith(Piece other) {
      int middle = (other.top + other.bottom) / 2;
      return other.height() < LETTER_HEIGHTS * height()
          && middle >= top
          && middle < bottom
          && Math.max(left, other.left) - Math.min(right, other.right) < height();
    }
  }

  private final RunImage image;

  /** All but the specks, so there are at most 1 / {@link #SPECK}. */
  private final List<Piece> pieces = new ArrayList<>();

  private Clutter(RunImage image) {
    this.image = image;
    Components components = new Components(image);
    long[] ink = new long[image.edgeCount() / 2];
    for (int run = 0; run < ink.length; run++) {
      ink[components.first(run)] += image.edge(2 * run + 1) - image.edge(2 * run);
    }
    double least = SPECK * image.ink();
    Piece[] byFirstRun = new Piece[ink.length];
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int first = components.first(i / 2);
        if (ink[first] >= least) {
          if (byFirstRun[first] == null) {
            byFirstRun[first] = new Piece();
            pieces.add(byFirstRun[first]);
          }
          add(byFirstRun[first], y, image.edge(i), image.edge(i + 1), components.covered(i / 2));
        }
      }
    }
  }

  private void add(Piece piece, int y, int from, int to, int covered) {
    piece.left = Math.min(piece.left, from);
    piece.right = Math.max(piece.right, to);
    piece.top = Math.min(piece.top, y);
    piece.bottom = y + 1;
    piece.ink += to - from;
    piece.outline += 2 + 2L * (to - from - covered);
    piece.contact[0] += from == 0 ? 1 : 0;
    piece.contact[1] += y == 0 ? to - from : 0;
    piece.contact[2] += to == image.width() ? 1 : 0;
    piece.contact[3] += y == image.height() - 1 ? to - from : 0;
  }

  /** The box of a scan's mark, without its surroundings. It always has some of the ink. */
  static Box inside(Scan scan) {
    Clutter whole = new Clutter(scan.image());
    return whole
        .insideFrame(Pose.toPixels(scan.resolution()).xu())
        .or(whole::clearOfPrint)
        .orElse(scan.image().bounds());
  }

  private Optional<Box> insideFrame(double pixelsADot) {
    if (Math.max(image.width(), image.height()) < SYMBOL_DOTS * pixelsADot) {
      return Optional.empty();
    }
    List<Piece> frames = pieces.stream().filter(piece -> isFrame(piece, pixelsADot)).toList();
    long ink = frames.stream().mapToLong(frame -> frame.ink).sum();
    // A black ground with white letters is no frame. It fills most of the picture, or much of the
    // box around the islands in its letters.
    return boundsWithout(frames)
        .filter(box -> 2 * ink < image.bounds().area())
        .filter(box -> image.crop(box).ink() <= (image.ink() - ink) * 1.1);
  }

  private boolean isFrame(Piece piece, double pixelsADot) {
    double thickness = 2.0 * piece.ink / piece.outline;
    return (thickness >= FRAME_DOTS * pixelsADot || thickness <= HAIRLINE_PIXELS)
        && (Math.max(piece.contact[0], piece.contact[2]) >= FRAME_SIDE * image.height()
            || Math.max(piece.contact[1], piece.contact[3]) >= FRAME_SIDE * image.width());
  }

  private Optional<Box> clearOfPrint() {
    Box ink = image.inkBounds().orElseThrow();
    if (ink.width() > (1 - 2 * EDGE) * image.width()
        && ink.height() > (1 - 2 * EDGE) * image.height()) {
      return Optional.empty();
    }
    List<Piece> print = new ArrayList<>(pieces.stream().filter(this::isAtEdge).toList());
    List<Piece> others = new ArrayList<>(pieces.stream().filter(p -> !isAtEdge(p)).toList());
    for (int i = 0; i < print.size(); i++) {
      List<Piece> inLine = others.stream().filter(print.get(i)::isInLineWith).toList();
      others.removeAll(inLine);
      print.addAll(inLine);
    }
    // The largest piece is the likeliest to be the mark, or its ring.
    Optional<Piece> largest = pieces.stream().max(Comparator.comparingLong(p -> p.box().area()));
    return largest
        .filter(others::contains)
        .flatMap(p -> boundsWithout(print))
        .filter(box -> hasMargins(box, LOOSE));
  }

  private boolean isAtEdge(Piece piece) {
    return !hasMargins(piece.box(), EDGE);
  }

  private boolean hasMargins(Box box, double share) {
    return Math.min(box.x(), image.width() - box.right()) >= share * image.width()
        && Math.min(box.y(), image.height() - box.bottom()) >= share * image.height();
  }

  /** The box around all other pieces, if some are dropped and enough is left. */
  private Optional<Box> boundsWithout(List<Piece> dropped) {
    int left = image.width();
    int top = image.height();
    int right = 0;
    int bottom = 0;
    for (Piece piece : pieces) {
      if (!dropped.contains(piece)) {
        left = Math.min(left, piece.left);
        top = Math.min(top, piece.top);
        right = Math.max(right, piece.right);
        bottom = Math.max(bottom, piece.bottom);
      }
    }
    return dropped.isEmpty()
            || right - left < LEAST_SPAN * image.width()
            || bottom - top < LEAST_SPAN * image.height()
        ? Optional.empty()
        : Optional.of(new Box(left, top, right - left, bottom - top));
  }
}
