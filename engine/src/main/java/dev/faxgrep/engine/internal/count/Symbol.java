package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Speckle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A picture of a legend, made ready for counting. Its <em>frame</em> has square pixels, as fine as
 * the picture's, and its origin at the middle of the symbol's body. Immutable.
 */
public final class Symbol {
  /** The fewest pixels across a symbol in which it can be told from other ink. */
  static final int SMALLEST = 8;

  /** The most edges of runs in a picture. A whole sheet has more, and no symbol has. */
  private static final int MOST_RUN_EDGES = 60_000;

  /** The width of the ring around the body in which other ink counts, as a share of the size. */
  private static final double RING = 0.2;

  /** The most cells along the map of parts. */
  private static final int MAP_CELLS = 128;

  /** What an edge in the ring counts for that the symbol lacks. */
  static final float IN_RING = 0.3f;

  /** Half the width and half the height of the body. */
  final double halfWidth;

  final double halfHeight;

  /** The side of a square as large as the body's box, or half its length if that is more. */
  final double size;

  /** The width of the ring around the body. */
  final double ring;

  /** The edges that a place must have to be proposed. */
  final Outline.Point[] features;

  /** Whether it is much made of letters or their like, which the proposals otherwise ignore. */
  final boolean lettered;

  private final Resolution resolution;
  private final RunImage image;
  private final Pieces pieces;
  private final Hull hull;

  /** Takes the frame to the picture's pixels. */
  private final Pose toPicture;

  /** The outlines at pitches of 1, √2, 2 and so on. */
  private final List<Outline> outlines = new ArrayList<>();

  /** A map of the body and its ring, in square cells: the part nearest to each. */
  private final Parts.Part[] nearest;

  /** For each cell of that map, what an edge there counts for that the symbol lacks. */
  private final float[] extra;

  private final double cell;
  private final int columns;
  private final int rows;

  /**
   * Takes a picture apart.
   *
   * @throws IllegalArgumentException if it is blank, tiny, or far more than a symbol
   */
  public Symbol(Scan picture) {
    resolution = picture.resolution();
    image = Speckle.remove(picture.image());
    if (image.edgeCount() == 0) {
      throw new IllegalArgumentException("the picture is blank; cut it round a symbol");
    }
    if (image.edgeCount() > MOST_RUN_EDGES) {
      throw new IllegalArgumentException("that is far more than a symbol; cut it round just one");
    }
    pieces = new Pieces(image);
    Parts parts = new Parts(image, pieces, Math.max(resolution.x(), resolution.y()));
    hull = parts.hull;
    Box body = hull.bounds();
    toPicture =
        Sheet.squared(resolution)
            .then(Pose.of(1, 0, body.x() + body.width() / 2.0, body.y() + body.height() / 2.0));
    halfWidth = body.width() / toPicture.xu() / 2;
    halfHeight = body.height() / toPicture.yv() / 2;
    size = Math.max(2 * Math.sqrt(halfWidth * halfHeight), Math.max(halfWidth, halfHeight));
    ring = Math.max(RING * size, 4);
    cell = Math.max(1, 2 * (Math.max(halfWidth, halfHeight) + ring) / MAP_CELLS);
    columns = (int) Math.ceil(2 * (halfWidth + ring) / cell);
    rows = (int) Math.ceil(2 * (halfHeight + ring) / cell);
    nearest = mapParts(parts);
    extra = new float[nearest.length];
    for (int i = 0; i < extra.length; i++) {
      extra[i] = weighExtra(parts, cellU(i), cellV(i));
    }

    for (double pitch = 1; pitch == 1 || pitch < size / 24; pitch *= Math.sqrt(2)) {
      outlines.add(trace(pitch));
    }
    if (size < SMALLEST || outlines.stream().anyMatch(outline -> outline.firm < SMALLEST)) {
      throw new IllegalArgumentException(
          "the symbol is too small to tell from other ink; scan the legend more finely");
    }
    features = outline(size / 48).spread(Proposals.FEATURES, size);
    lettered = Arrays.stream(features).filter(Outline.Point::onLetter).count() > 1;
  }

  /** The symbol in a picture, unless it is blank, tiny or far more than a symbol. */
  public static Optional<Symbol> in(Scan picture) {
    try {
      return Optional.of(new Symbol(picture));
    } catch (IllegalArgumentException noSymbol) {
      return Optional.empty();
    }
  }

  /** The pixels of its frame in an inch, or those of a sheet if the picture does not say. */
  double dpi(double ofSheet) {
    return resolution.guessed() ? ofSheet : Math.max(resolution.x(), resolution.y());
  }

  /** How far it and its ring reach from its middle in a pose, with room for a fit to move. */
  int reach(Pose pose) {
    double across = (halfWidth + ring) * Math.hypot(pose.xu(), pose.yu());
    double down = (halfHeight + ring) * Math.hypot(pose.xv(), pose.yv());
    return (int) Math.hypot(across, down) + 2 * Edges.BORDER + 4;
  }

  /** Its edges as a window shows them whose pixels are so many of the frame's wide. */
  Outline outline(double pitch) {
    long index = Math.round(2 * Math.log(pitch) / Math.log(2));
    return outlines.get((int) Math.max(0, Math.min(index, outlines.size() - 1)));
  }

  /** How far a point lies outside the body's hull. It is negative inside. */
  double outside(double u, double v) {
    return hull.distance(toPicture.mapX(u, v), toPicture.mapY(u, v));
  }

  /** What an edge at a point counts for, if the symbol has none like it. */
  float extraAt(double u, double v) {
    int i = cellAt(u, v);
    return i < 0 ? 0 : extra[i];
  }

  private int cellAt(double u, double v) {
    double x = u / cell + columns / 2.0;
    double y = v / cell + rows / 2.0;
    return x < 0 || y < 0 || x >= columns || y >= rows ? -1 : columns * (int) y + (int) x;
  }

  private double cellU(int i) {
    return (i % columns + 0.5 - columns / 2.0) * cell;
  }

  private double cellV(int i) {
    int row = i / columns;
    return (row + 0.5 - rows / 2.0) * cell;
  }

  /** Gives each inked cell its part, and spreads the parts over the white, breadth first. */
  private Parts.Part[] mapParts(Parts parts) {
    Parts.Part[] map = new Parts.Part[columns * rows];
    int[] queue = new int[map.length];
    int end = 0;
    Pose toFrame = toPicture.inverse();
    for (int y = 0; y < image.height(); y++) {
      for (int run = image.rowStart(y); run < image.rowEnd(y); run += 2) {
        for (int x = image.edge(run); x < image.edge(run + 1); x++) {
          int i = cellAt(toFrame.mapX(x + 0.5, y + 0.5), toFrame.mapY(x + 0.5, y + 0.5));
          if (i >= 0 && map[i] == null) {
            map[i] = Objects.requireNonNull(parts.at(x, y));
            queue[end++] = i;
          }
        }
      }
    }
    for (int head = 0; head < end; head++) {
      int i = queue[head];
      int left = i % columns > 0 ? i - 1 : i;
      int right = (i + 1) % columns > 0 ? i + 1 : i;
      for (int next : new int[] {left, right, i - columns, i + columns}) {
        if (next >= 0 && next < map.length && map[next] == null) {
          map[next] = map[i];
          queue[end++] = next;
        }
      }
    }
    return map;
  }

  private float weighExtra(Parts parts, double u, double v) {
    double outside = outside(u, v);
    if (outside <= 1) {
      int x = (int) toPicture.mapX(u, v);
      int y = (int) toPicture.mapY(u, v);
      boolean free = parts.isInLineWithLettering(x, y) && parts.at(x, y) != Parts.Part.BODY;
      return free ? Parts.Part.LETTERING.weight : 1;
    }
    // What touches the picture's border may go on beyond it.
    int x = (int) Math.max(0, Math.min(toPicture.mapX(u, v), image.width() - 1));
    int y = (int) Math.max(0, Math.min(toPicture.mapY(u, v), image.height() - 1));
    for (int near = 0; near < 25; near++) {
      if (parts.at(x + near % 5 - 2, y + near / 5 - 2) == Parts.Part.LEAD) {
        return 0;
      }
    }
    return outside > ring ? 0 : IN_RING;
  }

  private Outline trace(double pitch) {
    int width = (int) (columns * cell / pitch) + 2 * Edges.BORDER;
    int height = (int) (rows * cell / pitch) + 2 * Edges.BORDER;
    Pose toFrame = Pose.centred(pitch, width, height);
    Pose grid = toFrame.then(toPicture);
    // A window that is as fine as the picture must lie on its pixels, or it would blur them.
    grid = new Pose(grid.xu(), 0, 0, grid.yv(), Math.floor(grid.x()), Math.floor(grid.y()));
    toFrame = grid.then(toPicture.inverse());
    Edges edges = new Edges(image, grid, width, height);
    List<Outline.Point> points = new ArrayList<>();
    List<Outline.Point> uncut = new ArrayList<>();
    for (int e = 1; e <= edges.count; e++) {
      float u = (float) toFrame.mapX(edges.x(e), edges.y(e));
      float v = (float) toFrame.mapY(edges.x(e), edges.y(e));
      float normalU = edges.normalX(e);
      float normalV = edges.normalY(e);
      int i = cellAt(u + pitch * normalU, v + pitch * normalV);
      if (i >= 0 && nearest[i] != Parts.Part.SCRAP && outside(u, v) <= ring) {
        boolean straight = isStraight(edges, e);
        // With room for a copy that is narrower than its picture.
        boolean letter = pitch * pieces.letterLength(edges, e) < 1.25 * Proposals.LETTER * size;
        boolean cut = isCut(u - pitch * normalU, v - pitch * normalV, normalU, normalV);
        float weight = nearest[i].weight;
        uncut.add(new Outline.Point(u, v, normalU, normalV, weight, straight, letter));
        points.add(new Outline.Point(u, v, normalU, normalV, cut ? 0 : weight, straight, letter));
      }
    }
    Outline outline = new Outline(points, pitch);
    // A solid block that fills its picture has no edges but those at the border.
    return 4 * outline.firm < points.size() ? new Outline(uncut, pitch) : outline;
  }

  /** Whether the paper beside an edge is beyond the border, so that the ink may have gone on. */
  private boolean isCut(double u, double v, double normalU, double normalV) {
    double x = toPicture.mapX(u, v);
    double y = toPicture.mapY(u, v);
    return Math.abs(normalU) > Math.abs(normalV)
        ? x < -0.5 || x > image.width() + 0.5
        : y < -0.5 || y > image.height() + 0.5;
  }

  private static boolean isStraight(Edges edges, int edge) {
    int centre = edges.pixel(edges.x(edge), edges.y(edge));
    int alike = 0;
    for (int near = 0; near < 25; near++) {
      int e = edges.at(centre + (near / 5 - 2) * edges.width + near % 5 - 2);
      float agreement =
          edges.normalX(e) * edges.normalX(edge) + edges.normalY(e) * edges.normalY(edge);
      alike += agreement > 0.93 ? 1 : 0;
    }
    return alike >= 4;
  }
}
