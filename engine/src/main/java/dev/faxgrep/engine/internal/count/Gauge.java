package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.Arrays;

/**
 * Measures a fitted symbol against a window, both ways: each of its edges against the nearest like
 * one of the window, and each of the window's against the symbol's. An edge costs from 0, where its
 * match has the same place and direction, to 1, where there is none.
 *
 * <p>Around the symbol, only ink that touches the matched ink counts, so a label is free. Inside
 * it, other lettering is nearly free where the picture has some. For one thread.
 */
final class Gauge {
  /** An edge costs 1 if 1 less the cosine of its turn from its match is this much: 50°. */
  private static final float TURN = 0.36f;

  /** Edges lie a pixel apart, so the square of a distance along one is free up to this. */
  private static final float BETWEEN_EDGES = 0.5f;

  /**
   * What an edge inside a symbol counts for that the symbol lacks. It is less than a missing one
   * does, as a finer pen opens gaps that the picture has filled.
   */
  private static final float INSIDE = 0.7f;

  /** An edge that costs more than this has no match at all. */
  private static final float NO_MATCH = 0.6f;

  /** What an edge in the ring counts for if it shows that a line of the symbol does not end. */
  private static final float RUNNING_ON = 1.8f;

  /** The lengths that make a {@link Fit}, in the window's pixels. */
  private static final class Sums {
    double length;
    double missing;
    double extra;
    double explained;
    int unmatched;
    int misspelt;
  }

  /**
   * A winding piece shorter than this share of a symbol's size is no match for its body's lines.
   */
  private static final double LETTER = 0.35;

  private final Edges edges;
  private final float[] letterLengths;

  /** For each edge of the window, 1 less its cost. All are 0 between calls. */
  private final float[] matched;

  /** For each edge of the window, how much it is worth to the symbol that has matched it. */
  private final float[] worth;

  /** The pixels of the ink that touches the matched ink. None is set between calls. */
  private final boolean[] attached;

  private int[] queue = new int[1024];
  private int queued;

  /** Takes the {@link Pieces#letterLength} of each edge. */
  Gauge(Edges edges, float[] letterLengths) {
    this.letterLengths = letterLengths;
    this.edges = edges;
    matched = new float[edges.count + 1];
    worth = new float[edges.count + 1];
    attached = new boolean[edges.grey.length];
  }

  /** How many pixels from its match an edge costs 1, in a symbol that is so many across. */
  static double tolerance(double size) {
    return 1 + 0.06 * size;
  }

  /**
   * Measures a symbol.
   *
   * @param toSheet takes the window's pixels to the sheet's frame
   * @param leniency the share of the {@link #tolerance} to allow
   */
  Fit measure(int number, Symbol symbol, Fitter fitted, Pose toSheet, double leniency) {
    Pose pose = fitted.pose;
    float reach = (float) (leniency * tolerance(symbol.size * pose.scale()));
    Box around = around(symbol, pose, (int) reach + 3);
    Sums sums = new Sums();
    queued = 0;
    matchSymbol(symbol, fitted, reach, around, sums);
    flood(around);
    weighWindow(symbol, pose, reach, around, sums);
    for (int y = around.y(); y < around.bottom(); y++) {
      Arrays.fill(
          matched, edges.upTo(around.x() - 1, y) + 1, edges.upTo(around.right() - 1, y) + 1, 0);
    }
    for (int i = 0; i < queued; i++) {
      attached[queue[i]] = false;
    }
    double pitch = toSheet.scale();
    return new Fit(
        number,
        pose.then(toSheet),
        sums.length * pitch,
        sums.missing / sums.length,
        sums.extra / sums.length,
        sums.explained * pitch,
        sums.unmatched * pitch,
        sums.misspelt * pitch);
  }

  private void matchSymbol(Symbol symbol, Fitter fitted, float reach, Box around, Sums sums) {
    Outline outline = symbol.outline(1 / fitted.pose.scale());
    float letter = (float) (LETTER * symbol.size * fitted.pose.scale());
    for (Outline.Point point : outline.points) {
      fitted.lay(symbol, point);
      boolean line = point.weight() == Parts.Part.BODY.weight && !point.onLetter();
      float cost = match(fitted, point.weight(), line ? letter : 0, reach, around);
      double share = point.weight() * outline.rarity(point) * fitted.stretch * outline.pitch;
      sums.length += share;
      sums.missing += share * cost;
      if (cost > NO_MATCH && point.weight() == Parts.Part.BODY.weight) {
        sums.unmatched++;
      } else if (cost > NO_MATCH && point.weight() > 0 && point.weight() < Parts.Part.LEAD.weight) {
        sums.misspelt++;
      }
    }
  }

  private void weighWindow(Symbol symbol, Pose pose, float reach, Box around, Sums sums) {
    Pose toSymbol = pose.inverse();
    int ring = (int) (symbol.ring * pose.scale() + reach);
    for (int y = around.y(); y < around.bottom(); y++) {
      int last = edges.upTo(around.right() - 1, y);
      for (int e = edges.upTo(around.x() - 1, y) + 1; e <= last; e++) {
        float weight =
            symbol.extraAt(
                toSymbol.mapX(edges.x(e), edges.y(e)), toSymbol.mapY(edges.x(e), edges.y(e)));
        float cost = 1 - matched[e];

        if (weight == Symbol.IN_RING) {
          boolean loose = !attached[inkBeside(e)];
          weight = loose ? 0 : cost > 0.5f && continuesMatch(e, ring) ? RUNNING_ON : weight;
        } else if (weight == Parts.Part.BODY.weight) {
          weight = INSIDE;
          sums.unmatched += cost > NO_MATCH ? 1 : 0;
        } else if (weight > 0 && cost > NO_MATCH) {
          sums.misspelt++;
        }
        sums.extra += weight * cost;
        sums.explained += worth[e] * matched[e];
      }
    }
  }

  /** Whether an edge lies on a straight line that runs into a matched edge within some steps. */
  private boolean continuesMatch(int edge, int steps) {
    float normalX = edges.normalX(edge);
    float normalY = edges.normalY(edge);
    for (int way = -1; way <= 1; way += 2) {
      for (int step = 1, gaps = 0; step <= steps && gaps < 3; step++) {
        float x = edges.x(edge) - way * step * normalY;
        float y = edges.y(edge) + way * step * normalX;
        if (x < 1 || y < 1 || x >= edges.width - 1 || y >= edges.height - 1) {
          break;
        }
        int next = edges.nearest(x, y, normalX, normalY, 1);
        if (matched[next] > 0.5f) {
          return true;
        }
        // A line that crosses hides the edge, and does not end it.
        gaps += next == 0 && edges.grey[edges.pixel(x, y)] == 0 ? 1 : 0;
      }
    }
    return false;
  }

  /** The box around a symbol and its ring, as far as the window has edges. */
  private Box around(Symbol symbol, Pose pose, int margin) {
    double width = symbol.halfWidth + symbol.ring;
    double height = symbol.halfHeight + symbol.ring;
    Box box = Pose.of(1, 0, -width, -height).then(pose).around(2 * width, 2 * height);
    return box.grow(margin, new Box(1, 1, edges.width - 2, edges.height - 2));
  }

  /**
   * Matches the edge that was last laid with all that are near it, and returns its cost.
   *
   * @param letter edges of letters that are shorter than this are passed over
   */
  private float match(Fitter laid, float weight, float letter, float reach, Box within) {
    float x = (float) laid.x;
    float y = (float) laid.y;
    float normalX = (float) laid.normalX;
    float normalY = (float) laid.normalY;
    int left = Math.max((int) (x - reach), within.x());
    int right = Math.min((int) (x + reach), within.right() - 1);
    int bottom = Math.min((int) (y + reach), within.bottom() - 1);
    float perSquare = 1 / (reach * reach);
    float best = 0;
    int nearest = 0;
    for (int row = Math.max((int) (y - reach), within.y()); row <= bottom && left <= right; row++) {
      for (int e = edges.upTo(left - 1, row) + 1, last = edges.upTo(right, row); e <= last; e++) {
        if (letterLengths[e] < letter) {
          continue;
        }
        float dx = edges.x(e) - x;
        float dy = edges.y(e) - y;
        float across = dx * normalX + dy * normalY;
        float along = dx * normalY - dy * normalX;
        float beyond = along * along - BETWEEN_EDGES;
        float turn = 1 - edges.normalX(e) * normalX - edges.normalY(e) * normalY;
        float likeness =
            1 - (across * across + (beyond > 0 ? beyond : 0)) * perSquare - turn * (1 / TURN);
        if (likeness > matched[e]) {
          matched[e] = likeness;
          worth[e] = weight;
        }
        if (likeness > best) {
          best = likeness;
          nearest = e;
        }
      }
    }
    if (best > 0.5f && weight == 1) {
      attach(inkBeside(nearest));
    }
    return 1 - best;
  }

  /** The darker of the two pixels at an edge that lie towards its ink. */
  private int inkBeside(int e) {
    int near = pixel(e, 0.5f);
    int far = pixel(e, 1.3f);
    return edges.grey[near] >= edges.grey[far] ? near : far;
  }

  private int pixel(int e, float depth) {
    return edges.pixel(
        edges.x(e) + depth * edges.normalX(e), edges.y(e) + depth * edges.normalY(e));
  }

  private void attach(int pixel) {
    if (edges.grey[pixel] > 0 && !attached[pixel]) {
      attached[pixel] = true;
      if (queued == queue.length) {
        queue = Arrays.copyOf(queue, 2 * queued);
      }
      queue[queued++] = pixel;
    }
  }

  private void flood(Box within) {
    for (int head = 0; head < queued; head++) {
      int pixel = queue[head];
      int y = pixel / edges.width;
      int x = pixel - y * edges.width;
      if (x >= within.x() && x < within.right() && y >= within.y() && y < within.bottom()) {
        for (int row = pixel - edges.width; row <= pixel + edges.width; row += edges.width) {
          attach(row - 1);
          attach(row);
          attach(row + 1);
        }
      }
    }
  }
}
