package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.diff.change.BlindSpot.Cause;
import dev.faxgrep.engine.internal.diff.change.Excess.Blob;
import dev.faxgrep.engine.internal.diff.change.Grouping.Group;
import dev.faxgrep.engine.internal.diff.register.Sheet;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The edits between two registered sheets, and where others may hide.
 *
 * <p>The blobs of the {@link Residual} that the {@link SheetEdges} do not excuse are {@link Spot}s.
 * They are their own sample of the {@link Noise}, against which a {@link Sifter} judges them. Those
 * that pass are grouped into lines, and each group's cells select its ink from the scan.
 */
public final class Changes {
  /** A blob with a lower peak than this is a ragged edge or a lone pixel on any page. */
  private static final float LEAST_PEAK = 0.36f;

  /** With fewer cells to the inch than this, the gap in a 9-point 3 is under two cells wide. */
  private static final double COARSE_DPI = 180;

  /** More doubtful specks or crowds than this are told of as one noisy area. */
  private static final int MOST_TOLD = 5;

  private final Aligned scans;
  private final Grid grid;
  private final Residual residual;
  private final SheetEdges edges;
  private final Grouping grouping;
  private final Sifter sifter;

  /**
   * Compares two sheets.
   *
   * @param b the later one, after its quarter turns
   * @param ignored boxes in A's pixels where nothing counts
   */
  public Changes(Sheet a, Sheet b, Warp warp, Caution caution, List<Box> ignored) {
    scans = Aligned.of(a.scan(), b.scan(), warp);
    grid = scans.grid();
    residual =
        Residual.of(scans, ignored.stream().flatMap(box -> grid.cellsOf(box).stream()).toList());
    edges = new SheetEdges(a, b, warp, grid);
    grouping = new Grouping(grid);
    List<Spot> spots = new ArrayList<>();
    for (boolean added : new boolean[] {false, true}) {
      Excess excess = residual.of(added);
      for (Blob blob : excess.blobs(LEAST_PEAK)) {
        if (!edges.excuse(blob, added, excess.cells())) {
          spots.add(Spot.of(blob.thinned(scans.thickened(added)), added, scans));
        }
      }
    }
    List<Group> letters = grouping.letters(spots);
    float scatter = Math.max(residual.added().scatter(), residual.removed().scatter());
    sifter = new Sifter(letters, new Noise(letters, scatter, scans), scans, caution);
  }

  /** The edits, from the top of the page down. */
  public List<Edit> edits() {
    List<Group> removals = lines(false);
    List<Group> additions = lines(true);
    List<Box> removalBoxes = boxes(removals);
    List<Box> additionBoxes = boxes(additions);
    List<Edit> edits = new ArrayList<>();
    grouping
        .bridge(removals, additionBoxes)
        .forEach(group -> edit(group, false).ifPresent(edits::add));
    grouping
        .bridge(additions, removalBoxes)
        .forEach(group -> edit(group, true).ifPresent(edits::add));
    edits.sort(Comparator.comparingInt((Edit e) -> e.box().y()).thenComparingInt(e -> e.box().x()));
    return List.copyOf(edits);
  }

  /** The pixels of ink on both sheets together, on A's scale. */
  public long ink() {
    return scans.before().ink() + scans.after().ink();
  }

  /** Where an edit of one character could have gone unreported. */
  public List<BlindSpot> blindSpots() {
    List<BlindSpot> found = new ArrayList<>();
    Box page = scans.a().bounds();
    if (grid.coarserDpi() < COARSE_DPI || PrintSize.isFine(scans.a(), grid)) {
      found.add(new BlindSpot(Cause.COARSE, page));
    }
    if (sifter.isNoisy()) {
      found.add(new BlindSpot(Cause.NOISY, page));
    } else {
      tell(Cause.NOISY, grouping.areas(sifter.crowded), found);
    }
    tell(Cause.SPECK, grouping.lines(sifter.doubtful), found);
    edges.margins().forEach(margin -> found.add(new BlindSpot(Cause.MARGIN, margin)));
    return List.copyOf(found);
  }

  private void tell(Cause cause, List<Group> groups, List<BlindSpot> found) {
    List<Box> boxes = groups.stream().map(group -> grid.onA(group.box)).toList();
    if (boxes.size() <= MOST_TOLD) {
      boxes.forEach(box -> found.add(new BlindSpot(cause, box)));
    } else if (!sifter.isNoisy()) {
      found.add(new BlindSpot(Cause.NOISY, boxes.stream().reduce(Boxes::union).orElseThrow()));
    }
  }

  private List<Group> lines(boolean added) {
    return grouping.lines(sifter.changed.stream().filter(spot -> spot.added() == added).toList());
  }

  private static List<Box> boxes(List<Group> groups) {
    return groups.stream().map(group -> group.box).toList();
  }

  /** The ink of its own scan that lies in a group's cells, unless there is none. */
  private Optional<Edit> edit(Group group, boolean added) {
    RunImage own = scans.ink(added);
    Box box = grid.inWindow(group.box).grow(0, own.bounds());
    RunImage cells =
        residual.of(added).cellsOf(group.spots.stream().map(Spot::blob).toList(), group.box);
    RunImage mask = grid.toPixels(cells, group.box, box);
    RunImage crop = own.crop(box);
    RunImage ink = RunAlgebra.minus(crop, RunAlgebra.minus(crop, mask));
    Box onA = Boxes.move(box, grid.window().x(), grid.window().y());
    // B's ink is redrawn by the mesh alone, and may lie just beside a dot that a patch aligned.
    RunImage shown = ink.edgeCount() > 0 ? ink : mask;
    return shown
        .inkBounds()
        .map(tight -> new Edit(added, Boxes.move(tight, onA.x(), onA.y()), shown.crop(tight)));
  }
}
