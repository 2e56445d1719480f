package dev.faxgrep.engine.internal.diff;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.change.CommonScale;
import dev.faxgrep.engine.internal.diff.change.Grouping;
import dev.faxgrep.engine.internal.diff.change.Piece;
import dev.faxgrep.engine.internal.diff.change.SheetEdges;
import dev.faxgrep.engine.internal.diff.register.Registration;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What changed between two scans of one sheet.
 *
 * <p>B is registered and redrawn on A's pixels. Ink with none of the other scan's within reach is
 * unmatched; the reach is a little more than a {@link CommonScale}, plus however much heavier its
 * own scan's strokes are. Unmatched ink that is neither speckle nor at the {@link SheetEdges} goes
 * to {@link Grouping}. All of it works on runs, so no page is ever a bitmap.
 *
 * @param edits the changes, from the top of the page down
 * @param likeness the share of the two scans' ink that is in no edit: above 0, and 1 without edits
 */
public record Revision(List<Edit> edits, double likeness) {
  /** How far, in grains, the edge of a stroke moves from one scan to the next. */
  private static final double REACH = 1.25;

  /** The side of the largest speck that is taken for dust. */
  private static final double DUST_MM = 0.6;

  /** A page with more marks than this is no revision of a blank one. */
  private static final int MARKS_ON_A_BLANK = 12;

  /**
   * Ink that only one scan has.
   *
   * @param added whether that scan is B
   * @param box its place in A's pixels, which is outside A where B shows more of the sheet
   * @param ink the pixels of that box
   */
  public record Edit(boolean added, Box box, RunImage ink) {}

  /** Compares two scans; empty if they are unrelated. */
  public static Optional<Revision> between(Scan a, Scan b) {
    if (a.image().equals(b.image())) {
      return Optional.of(new Revision(List.of(), 1));
    }
    Optional<Registration> registration = Registration.of(a, b);
    if (registration.isPresent()) {
      return Optional.of(compare(a, b, registration.get()));
    }
    // On a page with little else, dust outvotes the marks.
    Scan cleanA = despeckle(a);
    Scan cleanB = despeckle(b);
    if (isDusty(a, cleanA) || isDusty(b, cleanB)) {
      registration = Registration.of(cleanA, cleanB);
    }
    return registration.isPresent()
        ? Optional.of(compare(a, b, registration.get()))
        : compareBlank(cleanA, cleanB);
  }

  /** Compares two pages that could not be registered, if that is because one is blank. */
  private static Optional<Revision> compareBlank(Scan a, Scan b) {
    if (!Registration.isBlank(a) && !Registration.isBlank(b)) {
      return Optional.empty();
    }
    return Registration.byOutline(a, b)
        .map(outline -> compare(a, b, outline))
        .filter(revision -> revision.edits.size() <= MARKS_ON_A_BLANK);
  }

  private static Scan despeckle(Scan scan) {
    double dpi = Math.max(200, Math.min(scan.resolution().x(), 600));
    return new Scan(
        Piece.despeckle(scan.image(), Math.pow(DUST_MM * dpi / 25.4, 2)), scan.resolution());
  }

  private static boolean isDusty(Scan scan, Scan clean) {
    return clean.image().edgeCount() < 0.9 * scan.image().edgeCount();
  }

  /** About the most memory that {@link #between} takes, the two scans included. */
  public static long bytesNeeded(Scan a, Scan b) {
    long edges = (long) a.image().edgeCount() + b.image().edgeCount();
    return 16 * edges + Math.min(a.image().bounds().area(), Registration.MAX_BYTES);
  }

  private static Revision compare(Scan a, Scan b, Registration registration) {
    Scan upright = b.rotate(registration.turns());
    Warp warp = registration.warp();
    CommonScale grain = CommonScale.of(a.resolution(), upright.resolution(), warp);
    SheetEdges rim = new SheetEdges(a.image().bounds(), upright.image().bounds(), warp, grain);
    Box window = window(a.image().bounds(), upright.image().bounds(), warp.affine);
    RunImage before = pad(a.image(), window);
    RunImage after = warp.pull(upright.image(), window);
    double growth = RunAlgebra.growth(before, after);

    RunImage removed = unmatched(before, after, -growth, grain);
    RunImage added = unmatched(after, before, growth, grain);
    List<Box> removals = Grouping.of(pieces(removed, window, rim, grain), after, grain);
    List<Box> additions = Grouping.of(pieces(added, window, rim, grain), before, grain);

    List<Edit> edits = new ArrayList<>();
    for (Box box : Grouping.bridge(removals, additions, grain)) {
      edits.add(new Edit(false, onA(box, window), removed.crop(box)));
    }
    for (Box box : Grouping.bridge(additions, removals, grain)) {
      edits.add(new Edit(true, onA(box, window), added.crop(box)));
    }
    edits.sort(Comparator.comparingInt((Edit e) -> e.box.y()).thenComparingInt(e -> e.box.x()));
    long changed = edits.stream().mapToLong(edit -> edit.ink.ink()).sum();
    double all = Math.max(before.ink() + after.ink(), changed) + 1.0;
    return new Revision(List.copyOf(edits), 1 - changed / all);
  }

  /**
   * The ink that {@code other} lacks, whose strokes are lighter by {@code heavier} on each side.
   */
  private static RunImage unmatched(
      RunImage image, RunImage other, double heavier, CommonScale grain) {
    double more = Math.max(heavier, 0);
    return RunAlgebra.beyondReach(
        image,
        other,
        REACH * grain.x() + more,
        REACH * grain.y() + more * grain.mmY() / grain.mmX());
  }

  private static List<Piece> pieces(
      RunImage unmatched, Box window, SheetEdges rim, CommonScale grain) {
    return Piece.of(unmatched, Grouping.SPECK * grain.area()).stream()
        .filter(piece -> !rim.explains(piece, unmatched, window))
        .toList();
  }

  private static Box onA(Box box, Box window) {
    return new Box(box.x() + window.x(), box.y() + window.y(), box.width(), box.height());
  }

  /** The part of A's plane that either scan shows, up to A's own size past each of its edges. */
  private static Box window(Box a, Box b, AffineTransform toB) {
    try {
      Rectangle2D outline = new Rectangle2D.Double(0, 0, b.width(), b.height());
      Rectangle2D onA = toB.createInverse().createTransformedShape(outline).getBounds2D();
      int left = (int) Math.max(Math.min(onA.getMinX(), 0), -a.width());
      int top = (int) Math.max(Math.min(onA.getMinY(), 0), -a.height());
      int right = (int) Math.min(Math.max(onA.getMaxX(), a.width()), 2.0 * a.width());
      int bottom = (int) Math.min(Math.max(onA.getMaxY(), a.height()), 2.0 * a.height());
      return new Box(left, top, right - left, bottom - top);
    } catch (NoninvertibleTransformException e) {
      throw new IllegalStateException("a registration never flattens the page", e);
    }
  }

  /** The image on a window that contains it. */
  private static RunImage pad(RunImage image, Box window) {
    RunImage.Builder out = RunImage.builder(window.width(), window.height(), image.edgeCount());
    for (int y = window.y(); y < window.bottom(); y++) {
      if (y >= 0 && y < image.height()) {
        for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
          out.addRun(image.edge(i) - window.x(), image.edge(i + 1) - window.x());
        }
      }
      out.endRow();
    }
    return out.build();
  }
}
