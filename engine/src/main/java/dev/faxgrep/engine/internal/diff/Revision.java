package dev.faxgrep.engine.internal.diff;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.change.BlindSpot;
import dev.faxgrep.engine.internal.diff.change.Caution;
import dev.faxgrep.engine.internal.diff.change.Changes;
import dev.faxgrep.engine.internal.diff.change.Edit;
import dev.faxgrep.engine.internal.diff.register.Registration;
import dev.faxgrep.engine.internal.diff.register.Sheet;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What changed between two scans of one sheet.
 *
 * <p>Each scan is made black on white and loses its border. Then B is registered on A, and {@link
 * Changes} compares them. No page is ever a whole bitmap.
 *
 * @param edits the changes, from the top of the page down
 * @param blindSpots where an edit of one character could have gone unreported
 * @param likeness the share of the two scans' ink that is in no edit: above 0, and 1 without edits
 * @param registration how B lies on A
 */
public record Revision(
    List<Edit> edits, List<BlindSpot> blindSpots, double likeness, Registration registration) {
  /** The side of the largest speck that is taken for dust. */
  private static final double DUST_MM = 0.6;

  /** A page is dusty if despeckling leaves less than this share of its runs. */
  private static final double DUSTY = 0.9;

  /** A page with more marks than this is no revision of a blank one. */
  private static final int MARKS_ON_A_BLANK = 12;

  /** The memory for each edge of the two scans: their copies, and the pieces of their ink. */
  private static final int BYTES_AN_EDGE = 16;

  /** Compares two scans with the usual caution; empty if they are unrelated. */
  public static Optional<Revision> between(Scan a, Scan b) {
    return between(a, b, Caution.USUAL, List.of());
  }

  /**
   * Compares two scans; empty if they are unrelated.
   *
   * @param ignored boxes in A's pixels where nothing counts
   */
  public static Optional<Revision> between(Scan a, Scan b, Caution caution, List<Box> ignored) {
    if (a.image().equals(b.image())) {
      return Optional.of(new Revision(List.of(), List.of(), 1, Registration.identity()));
    }
    boolean negativeA = Sheet.isNegative(a);
    boolean negativeB = Sheet.isNegative(b);
    Optional<Revision> revision =
        compare(negativeA ? invert(a) : a, negativeB ? invert(b) : b, caution, ignored, null);
    // A dark picture can make just one scan of a page look like a negative.
    return revision.isEmpty() && negativeA != negativeB
        ? compare(a, b, caution, ignored, null)
        : revision;
  }

  /**
   * Compares two scans with the usual caution, and sooner if a guess is right.
   *
   * @param guess as {@link Registration#near} takes it
   */
  public static Optional<Revision> near(Scan a, Scan b, AffineTransform guess) {
    return Sheet.isNegative(a) || Sheet.isNegative(b)
        ? between(a, b)
        : compare(a, b, Caution.USUAL, List.of(), guess);
  }

  /** About the most memory that {@link #between} takes, the two scans included. */
  public static long bytesNeeded(Scan a, Scan b) {
    long edges = (long) a.image().edgeCount() + b.image().edgeCount();
    return BYTES_AN_EDGE * edges + Math.min(a.image().bounds().area(), Registration.MAX_BYTES);
  }

  /** Redraws the later scan on a box of A's pixels. */
  public RunImage redraw(Scan b, Box box) {
    return registration.warp().pull(b.rotate(registration.turns()).image(), box);
  }

  private static Scan invert(Scan scan) {
    return new Scan(scan.image().invert(), scan.resolution());
  }

  private static Optional<Revision> compare(
      Scan a, Scan b, Caution caution, List<Box> ignored, @Nullable AffineTransform guess) {
    Sheet sheetA = new Sheet(a);
    Sheet sheetB = new Sheet(b);
    Optional<Registration> found =
        Optional.ofNullable(guess)
            .flatMap(map -> Registration.near(sheetA.scan(), sheetB.scan(), map))
            .or(() -> Registration.of(sheetA.scan(), sheetB.scan()));
    int mostEdits = Integer.MAX_VALUE;
    if (found.isEmpty()) {
      // On a page with little else, dust outvotes the marks. What is ignored may, too.
      Scan cleanA = despeckle(sheetA.scan(), ignored);
      Scan cleanB = despeckle(sheetB.scan(), List.of());
      if (hasLost(sheetA.scan(), cleanA) || hasLost(sheetB.scan(), cleanB)) {
        found = Registration.of(cleanA, cleanB);
      }
      if (found.isEmpty() && (Registration.isBlank(cleanA) || Registration.isBlank(cleanB))) {
        found = Registration.byOutline(cleanA, cleanB);
        mostEdits = MARKS_ON_A_BLANK;
      }
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Registration registration = found.get();
    Sheet upright = registration.turns() == 0 ? sheetB : new Sheet(b.rotate(registration.turns()));
    Changes changes = new Changes(sheetA, upright, registration.warp(), caution, ignored);
    List<Edit> edits = changes.edits();
    long changed = edits.stream().mapToLong(edit -> edit.ink().ink()).sum();
    double likeness = 1 - changed / (Math.max(changes.ink(), changed) + 1.0);
    return edits.size() > mostEdits
        ? Optional.empty()
        : Optional.of(new Revision(edits, changes.blindSpots(), likeness, registration));
  }

  private static Scan despeckle(Scan scan, List<Box> ignored) {
    double dpi = Math.max(200, Math.min(scan.resolution().x(), 600));
    RunImage kept = RunAlgebra.erase(scan.image(), ignored);
    return new Scan(
        RunAlgebra.despeckle(kept, Math.pow(DUST_MM * dpi / 25.4, 2)), scan.resolution());
  }

  private static boolean hasLost(Scan scan, Scan clean) {
    return clean.image().edgeCount() < DUSTY * scan.image().edgeCount();
  }
}
