package dev.faxgrep.ingest.pdf;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.ingest.io.Limits;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The pixel grid of the scan on a PDF page, and where on it the scan's pieces lie: one image, its
 * strips, or several scans side by side. An image of another resolution is not a piece.
 */
final class ScanGrid {
  /** An overhang of this share of an image is a writer's rounding, not a crop. */
  private static final double SLACK = 0.01;

  /** The text layer of a mixed raster (MRC) page covers at least this share of its background. */
  private static final double LEAST_TEXT_LAYER = 0.05;

  /** A grey image coarser than this, in dpi, may be a mere background for a finer one. */
  private static final double FINEST_BACKGROUND = 190;

  /** An image, and the pixels of the grid that are its own. */
  record Piece(PlacedImage placed, Rectangle box) {
    /** The part of the box that its clip lets show. */
    Rectangle visible() {
      Rectangle2D clip = placed.clip();
      Rectangle2D bounds = placed.bounds();
      int left = cut(clip.getMinX() - bounds.getMinX(), bounds.getWidth(), box.width);
      int right = cut(bounds.getMaxX() - clip.getMaxX(), bounds.getWidth(), box.width);
      int top = cut(clip.getMinY() - bounds.getMinY(), bounds.getHeight(), box.height);
      int bottom = cut(bounds.getMaxY() - clip.getMaxY(), bounds.getHeight(), box.height);
      return new Rectangle(
          box.x + left,
          box.y + top,
          Math.max(1, box.width - left - right),
          Math.max(1, box.height - top - bottom));
    }

    private int cut(double overhang, double length, int pixels) {
      boolean slight = overhang < SLACK * length || !placed.isSquare();
      return slight ? 0 : (int) Math.min(Math.round(overhang / length * pixels), pixels - 1L);
    }
  }

  /** The images of about one resolution: the largest of them, and the square inches of all. */
  private record Layer(PlacedImage largest, double area) {
    Layer plus(Layer other) {
      boolean larger = other.largest.visibleArea() > largest.visibleArea();
      return new Layer(larger ? other.largest : largest, area + other.area);
    }

    double dpi() {
      return largest.resolution().x();
    }

    /** A watermark may be as large as the scan, so what is not solid counts for less. */
    double weight() {
      return largest.solid() ? area : area / 4;
    }

    /** Whether this is the scan and {@code ground} its background, not this a stamp on that. */
    boolean isScanOver(Layer ground) {
      boolean bilevel = largest.image().isBilevel();
      if (ground.largest.image().isBilevel()) {
        return bilevel && weight() >= ground.area / 2;
      }
      return area >= LEAST_TEXT_LAYER * ground.area
          && (ground.dpi() < FINEST_BACKGROUND || (bilevel && largest.solid()));
    }
  }

  private final PlacedImage scan;
  private final List<Piece> pieces = new ArrayList<>();
  private final List<PlacedImage> others = new ArrayList<>();

  /** Finds the scan among a page's images, of which at least one is nearly square. */
  ScanGrid(List<PlacedImage> images) throws IOException {
    scan = findScan(images);
    for (PlacedImage placed : images) {
      if (placed.equals(scan) || (scan.isSquare() && placed.isSquare() && fits(placed))) {
        pieces.add(new Piece(placed, new Rectangle(placed.size())));
      } else {
        others.add(placed);
      }
    }
    layOut(true);
    layOut(false);
  }

  private static PlacedImage findScan(List<PlacedImage> images) {
    Map<Long, Layer> layers = new LinkedHashMap<>();
    for (PlacedImage placed : images) {
      if (placed.isNearlySquare()) {
        // Steps of a tenth, so that rounding does not tell strips apart.
        long step = Math.round(10 * Math.log(placed.resolution().x()));
        layers.merge(step, new Layer(placed, placed.visibleArea()), Layer::plus);
      }
    }
    // The ground is the lowest of the layers that are about the largest.
    double most = layers.values().stream().mapToDouble(Layer::weight).max().orElseThrow();
    Layer ground =
        layers.values().stream()
            .filter(layer -> layer.weight() > most / 2)
            .findFirst()
            .orElseThrow();
    return layers.values().stream()
        .filter(layer -> layer.equals(ground) || layer.isScanOver(ground))
        .max(Comparator.comparingDouble(Layer::dpi))
        .orElseThrow()
        .largest();
  }

  /** Whether an image's pixels are the grid's, but for a writer's rounding of its size. */
  private boolean fits(PlacedImage placed) {
    Dimension size = placed.size();
    Rectangle2D inches = placed.bounds();
    return Math.abs(inches.getWidth() * resolution().x() - size.width) <= 1 + 0.002 * size.width
        && Math.abs(inches.getHeight() * resolution().y() - size.height) <= 1 + 0.002 * size.height;
  }

  /**
   * Places the pieces along one axis. Each is measured from the nearest edge before it, so strips
   * meet exactly however their writer rounded their places.
   */
  private void layOut(boolean across) throws IOException {
    double dpi = across ? resolution().x() : resolution().y();
    TreeMap<Double, Long> edges = new TreeMap<>();
    List<Piece> inOrder = new ArrayList<>(pieces);
    inOrder.sort(Comparator.comparingDouble(piece -> start(piece, across)));
    for (Piece piece : inOrder) {
      double at = start(piece, across);
      Rectangle box = piece.box();
      Map.Entry<Double, Long> edge = edges.floorEntry(at + 0.5 / dpi);
      long start = edge == null ? 0 : edge.getValue() + Math.round((at - edge.getKey()) * dpi);
      long end = start + (across ? box.width : box.height);
      Limits.DEFAULT.checkSize(end, 1);
      box.translate(across ? (int) start : 0, across ? 0 : (int) start);
      Rectangle2D inches = piece.placed().bounds();
      edges.putIfAbsent(at, start);
      edges.putIfAbsent(across ? inches.getMaxX() : inches.getMaxY(), end);
    }
  }

  private static double start(Piece piece, boolean across) {
    Rectangle2D inches = piece.placed().bounds();
    return across ? inches.getMinX() : inches.getMinY();
  }

  /** The image that sets the grid. */
  PlacedImage scan() {
    return scan;
  }

  Resolution resolution() {
    return scan.resolution();
  }

  /** The pieces, from the lowest up. */
  List<Piece> pieces() {
    return pieces;
  }

  /** The images that are not pieces. */
  List<PlacedImage> others() {
    return others;
  }

  /** The pieces by their places on the page. */
  Map<AffineTransform, List<Piece>> piecesByPlace() {
    Map<AffineTransform, List<Piece>> byPlace = new HashMap<>();
    for (Piece piece : pieces) {
      byPlace.computeIfAbsent(piece.placed().toPage(), place -> new ArrayList<>()).add(piece);
    }
    return byPlace;
  }

  /** The part of the grid on which pieces show. */
  Rectangle extent() {
    return pieces.stream().map(Piece::visible).reduce(Rectangle::union).orElseThrow();
  }

  /** From inches on the page to pixels of the grid. It undoes any tilt of the scan. */
  AffineTransform fromPage() {
    if (!scan.isSquare()) {
      AffineTransform fromPage = scan.onto(pieces.get(0).box());
      try {
        fromPage.concatenate(scan.toPage().createInverse());
        return fromPage;
      } catch (NoninvertibleTransformException e) {
        throw new IllegalStateException("a scan has an area", e);
      }
    }
    // One strip's size is too coarse a measure of the whole.
    Rectangle pixels = pieces.stream().map(Piece::box).reduce(Rectangle::union).orElseThrow();
    Rectangle2D inches = scan.bounds();
    pieces.forEach(piece -> inches.add(piece.placed().bounds()));
    AffineTransform fromPage = AffineTransform.getTranslateInstance(pixels.x, pixels.y);
    fromPage.scale(pixels.width / inches.getWidth(), pixels.height / inches.getHeight());
    fromPage.translate(-inches.getX(), -inches.getY());
    return fromPage;
  }
}
