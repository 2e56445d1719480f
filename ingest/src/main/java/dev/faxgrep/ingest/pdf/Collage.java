package dev.faxgrep.ingest.pdf;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.Resolutions;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts the images of a PDF page together, on the pixel grid of the one that matters most: strips,
 * several scans side by side, or the layers of a mixed raster (MRC) page. An image of that grid's
 * resolution keeps its very pixels; any other is stretched to it. Margins are left out.
 */
final class Collage {
  /** An overhang of this share of an image is a writer's rounding, not a crop. */
  private static final double SLACK = 0.01;

  private static final double FAIR_SHARE = 0.05;

  private Collage() {}

  /** An upright image that whitens what lies under {@code cover}, then adds its {@code ink}. */
  private static final class Piece {
    final PlacedImage placed;
    final Rectangle2D bounds;
    final Scan ink;

    /** Null for the whole rectangle. */
    final @Nullable RunImage cover;

    /** Across, then down: where the piece starts on the grid, and its size there. */
    final int[] start = new int[2];

    final int[] size = new int[2];

    Piece(PlacedImage placed, PdfImage.Layer layer) {
      this.placed = placed;
      bounds = placed.bounds();
      ink = upright(layer.pixels().image(), placed);
      RunImage stored = placed.seeThrough() ? layer.pixels().image() : layer.cover();
      cover = stored == null ? null : upright(stored, placed).image();
    }

    private static Scan upright(RunImage image, PlacedImage placed) {
      double x = image.width() / placed.rowInches();
      Resolution resolution = new Resolution(x, image.height() / placed.columnInches(), false);
      return Orientation.upright(new Scan(image, resolution), placed.orientation());
    }

    /** The resolution in steps of a tenth, so that rounding does not tell strips apart. */
    long fineness() {
      return Math.round(10 * Math.log(ink.resolution().x()));
    }

    /** The part of the grid on which the piece shows. */
    Box visible() {
      Rectangle2D clip = placed.clip();
      int left = cut(clip.getMinX() - bounds.getMinX(), bounds.getWidth(), size[0]);
      int right = cut(bounds.getMaxX() - clip.getMaxX(), bounds.getWidth(), size[0]);
      int top = cut(clip.getMinY() - bounds.getMinY(), bounds.getHeight(), size[1]);
      int bottom = cut(bounds.getMaxY() - clip.getMaxY(), bounds.getHeight(), size[1]);
      int width = Math.max(1, size[0] - left - right);
      return new Box(start[0] + left, start[1] + top, width, Math.max(1, size[1] - top - bottom));
    }

    private int cut(double overhang, double length, int pixels) {
      boolean slight = overhang < SLACK * length || placed.skew() > 0.002;
      return slight ? 0 : (int) Math.min(Math.round(overhang / length * pixels), pixels - 1L);
    }

    /** Paints grid row {@code y} into a row whose first bit is grid column {@code origin}. */
    void paint(BitSet row, int origin, int y, Box visible) {
      if (cover == null) {
        row.clear(visible.x() - origin, visible.right() - origin);
      } else {
        paint(row, origin, y, visible, cover, false);
      }
      paint(row, origin, y, visible, ink.image(), true);
    }

    private void paint(BitSet row, int origin, int y, Box visible, RunImage image, boolean black) {
      int own = (int) ((2L * (y - start[1]) + 1) * image.height() / (2L * size[1]));
      double stretch = (double) size[0] / image.width();
      for (int i = image.rowStart(own); i < image.rowEnd(own); i += 2) {
        int from = Math.max(start[0] + (int) (image.edge(i) * stretch + 0.5), visible.x());
        int to = Math.min(start[0] + (int) (image.edge(i + 1) * stretch + 0.5), visible.right());
        if (from < to) {
          row.set(from - origin, to - origin, black);
        }
      }
    }
  }

  static Page assemble(List<PlacedImage> images, Limits limits) throws IOException {
    List<Piece> pieces = new ArrayList<>();
    Origin origin = Origin.BILEVEL;
    String damage = null;
    long edges = 0;
    for (PlacedImage placed : images) {
      PdfImage.Layer layer;
      try {
        layer = placed.image().decode(placed.paint());
      } catch (IOException e) {
        if (pieces.isEmpty() && placed.equals(images.get(images.size() - 1))) {
          throw e;
        }
        damage = "damaged: one of the page's images cannot be read, and is left out";
        continue;
      }
      edges += layer.pixels().image().edgeCount();
      limits.checkEdges(edges);
      pieces.add(new Piece(placed, layer));
      origin = layer.pixels().origin() == Origin.BILEVEL ? origin : Origin.BINARISED;
      damage = damage == null ? layer.pixels().damage() : damage;
    }
    Resolution grid = grid(pieces);
    layOut(pieces, 0, grid.x(), p -> p.bounds.getMinX(), p -> p.ink.image().width());
    layOut(pieces, 1, grid.y(), p -> p.bounds.getMinY(), p -> p.ink.image().height());
    return new Page(Resolutions.judge(paint(pieces, limits), grid.x(), grid.y()), origin, damage);
  }

  /** The finest resolution that covers a fair part of the page: no backdrop's, and no stamp's. */
  private static Resolution grid(List<Piece> pieces) {
    NavigableMap<Long, Double> areas = new TreeMap<>();
    for (Piece piece : pieces) {
      areas.merge(piece.fineness(), piece.placed.visibleArea(), Double::sum);
    }
    double fair = FAIR_SHARE * Collections.max(areas.values());
    areas.values().removeIf(area -> area < fair);
    return pieces.stream()
        .filter(piece -> piece.fineness() == areas.lastKey())
        .max(Comparator.comparingDouble(piece -> piece.placed.visibleArea()))
        .orElseThrow()
        .ink
        .resolution();
  }

  /**
   * Places the pieces along one axis. Each is measured from the nearest edge before it, so strips
   * meet exactly however their writer rounded their places.
   */
  private static void layOut(
      List<Piece> pieces,
      int axis,
      double dpi,
      ToDoubleFunction<Piece> from,
      ToIntFunction<Piece> own)
      throws IOException {
    TreeMap<Double, Long> edges = new TreeMap<>();
    for (Piece piece : pieces.stream().sorted(Comparator.comparingDouble(from)).toList()) {
      double at = from.applyAsDouble(piece);
      Resolution resolution = piece.ink.resolution();
      int pixels = own.applyAsInt(piece);
      double inches = pixels / (axis == 0 ? resolution.x() : resolution.y());
      boolean fits = Math.abs(inches * dpi - pixels) <= 1 + 0.002 * pixels;
      long size = fits ? pixels : Math.max(1, Math.round(inches * dpi));
      Map.Entry<Double, Long> edge = edges.floorEntry(at + 0.5 / dpi);
      long start = edge == null ? 0 : edge.getValue() + Math.round((at - edge.getKey()) * dpi);
      Limits.DEFAULT.checkSize(Math.max(size, start + size), 1);
      piece.start[axis] = (int) start;
      piece.size[axis] = (int) size;
      edges.putIfAbsent(at, start);
      edges.putIfAbsent(at + inches, start + size);
    }
  }

  private static RunImage paint(List<Piece> pieces, Limits limits) throws IOException {
    List<Box> boxes = pieces.stream().map(Piece::visible).toList();
    if (pieces.size() == 1) {
      return pieces.get(0).ink.image().crop(boxes.get(0));
    }
    int left = boxes.stream().mapToInt(Box::x).min().orElseThrow();
    int top = boxes.stream().mapToInt(Box::y).min().orElseThrow();
    int right = boxes.stream().mapToInt(Box::right).max().orElseThrow();
    int bottom = boxes.stream().mapToInt(Box::bottom).max().orElseThrow();
    limits.checkSize(right - left, bottom - top);
    RunImage.Builder image = RunImage.builder(right - left);
    BitSet row = new BitSet(right - left);
    for (int y = top; y < bottom; y++) {
      Watchdog.checkpoint();
      row.clear();
      for (int i = 0; i < pieces.size(); i++) {
        if (y >= boxes.get(i).y() && y < boxes.get(i).bottom()) {
          pieces.get(i).paint(row, left, y, boxes.get(i));
        }
      }
      for (int x = row.nextSetBit(0); x >= 0; ) {
        int end = row.nextClearBit(x);
        image.addRun(x, end);
        x = row.nextSetBit(end);
      }
      limits.checkEdges(image.endRow().edgeCount());
    }
    return image.build();
  }
}
