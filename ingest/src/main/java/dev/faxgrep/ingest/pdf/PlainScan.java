package dev.faxgrep.ingest.pdf;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.page.Resolutions;
import dev.faxgrep.ingest.pdf.ScanGrid.Piece;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Reads a page that shows a scan and nothing else, whole or in pieces that do not overlap. Nothing
 * is drawn or resampled, and time is linear in the runs.
 */
final class PlainScan {
  /** The part of a piece that shows, and where on the grid. */
  private record Part(RunImage ink, Rectangle box) {}

  private PlainScan() {}

  /** The page without its margins, or nothing if it must be drawn. */
  static Optional<Page> read(ScanGrid grid, Limits limits) throws IOException {
    List<Piece> pieces = grid.pieces();
    if (!grid.others().isEmpty() || overlap(pieces)) {
      return Optional.empty();
    }
    if (pieces.size() == 1) {
      return Optional.of(readWhole(grid.scan()));
    }
    List<Part> parts = new ArrayList<>();
    Origin origin = Origin.BILEVEL;
    String damage = null;
    long edges = 0;
    for (Piece piece : pieces) {
      Pixels pixels;
      try {
        pixels = piece.placed().image().ink();
      } catch (IOException e) {
        // The renderer keeps the other pieces, and says what is lost.
        return Optional.empty();
      }
      RunImage ink = piece.placed().upright().image();
      if (ink.width() != piece.box().width || ink.height() != piece.box().height) {
        return Optional.empty();
      }
      edges += ink.edgeCount();
      limits.checkEdges(edges);
      parts.add(new Part(crop(ink, piece), piece.visible()));
      origin = pixels.origin() == Origin.BILEVEL ? origin : pixels.origin();
      damage = damage == null ? pixels.damage() : damage;
    }
    RunImage image = join(parts, grid.extent(), limits);
    Scan scan = Resolutions.judge(image, grid.resolution().x(), grid.resolution().y());
    return Optional.of(new Page(scan, origin, damage));
  }

  /** A JPEG's own size counts, whatever size the PDF states for it. */
  private static Page readWhole(PlacedImage placed) throws IOException {
    Scan scan = placed.upright();
    RunImage ink = scan.image();
    ink = crop(ink, new Piece(placed, new Rectangle(ink.width(), ink.height())));
    return placed
        .image()
        .ink()
        .as(Resolutions.judge(ink, scan.resolution().x(), scan.resolution().y()));
  }

  private static RunImage crop(RunImage ink, Piece piece) {
    Rectangle part = piece.visible();
    return ink.crop(
        new Box(part.x - piece.box().x, part.y - piece.box().y, part.width, part.height));
  }

  private static boolean overlap(List<Piece> pieces) {
    List<Rectangle> boxes = pieces.stream().map(Piece::visible).toList();
    for (int i = 1; i < boxes.size(); i++) {
      if (boxes.subList(0, i).stream().anyMatch(boxes.get(i)::intersects)) {
        return true;
      }
    }
    return false;
  }

  private static RunImage join(List<Part> parts, Rectangle extent, Limits limits)
      throws IOException {
    limits.checkSize(extent.width, extent.height);
    parts.sort(Comparator.comparingInt(part -> part.box().x));
    RunImage.Builder image = RunImage.builder(extent.width);
    for (int y = extent.y; y < extent.y + extent.height; y++) {
      Watchdog.checkpoint();
      for (Part part : parts) {
        RunImage ink = part.ink();
        int row = y - part.box().y;
        int left = part.box().x - extent.x;
        if (row >= 0 && row < ink.height()) {
          for (int i = ink.rowStart(row); i < ink.rowEnd(row); i += 2) {
            image.addRun(left + ink.edge(i), left + ink.edge(i + 1));
          }
        }
      }
      image.endRow();
    }
    return image.build();
  }
}
