package dev.faxgrep.engine.internal.diff.register;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.register.CoarseSearch.Guess;
import dev.faxgrep.engine.internal.diff.register.TileFlow.Flow;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How B lies on A.
 *
 * <p>The best guesses of a {@link CoarseSearch} are refined on ever finer ink maps, down to about
 * 100 dpi: the affine map throughout, and on the last levels the mesh that follows a paper feed's
 * uneven stretch. Time and space are linear in the runs and in the cells of the finest map.
 *
 * @param turns the quarter turns that bring B upright
 * @param warp the map from A to B after those turns
 * @param agreement the share of the emptier page's detail that the other has in the same place
 */
public record Registration(int turns, Warp warp, double agreement) {
  /** Below this agreement two pages are unrelated. */
  private static final double RELATED = 0.35;

  /** From this agreement on, no other scale is tried. */
  private static final double CONVINCING = 0.8;

  /** The fuller page counts as having at least this share of its detail. */
  private static final double LEAST_SHARE = 0.2;

  /** The gradient energy of a finest tile with a short stroke in it. */
  private static final double STROKE_ENERGY = 0.5;

  /** A page with less detail than this many tiles is blank: too little to register by. */
  private static final double BLANK = 6;

  /** The spacing of the mesh, in finest cells: half an inch, over which a feed is even. */
  private static final int MESH_CELLS = 48;

  /** The mesh is fitted on so many of the finest levels. Coarser ones have under a tile a node. */
  private static final int MESH_LEVELS = 3;

  /** The most cells of an ink map, so that two maps of an A0 sheet fit a small heap. */
  private static final double MAX_CELLS = 20e6;

  /** Up to so many guesses are refined, if they score this share of the best one's. */
  private static final int RIVALS = 4;

  private static final double CLOSE = 0.75;

  /** The affine fit ends after so many steps, or once one moves a corner by fewer cells. */
  private static final int MAX_STEPS = 12;

  private static final double SETTLED = 0.05;

  /** A fit whose scale differs from its guess by this share has run away. */
  private static final double RUN_AWAY = 0.12;

  /** The most that the two finest ink maps and their tiles take. */
  public static final long MAX_BYTES = (long) (6 * MAX_CELLS);

  /** Registers two scans, unless they are unrelated or one is blank. */
  public static Optional<Registration> of(Scan a, Scan b) {
    CoarseSearch search = new CoarseSearch(a);
    Registration best = bestOf(a, b, search.byResolution(b), null);
    if (best == null || best.agreement < CONVINCING) {
      best = bestOf(a, b, search.bySize(b), best);
    }
    return Optional.ofNullable(best).filter(found -> found.agreement >= RELATED);
  }

  /**
   * Registers two scans from a guess, in a fraction of the time, unless they disagree there.
   *
   * @param guess takes A's pixels to B's, which may lie any side up, to a hundredth of the page
   */
  public static Optional<Registration> near(Scan a, Scan b, AffineTransform guess) {
    double angle = Math.atan2(guess.getShearY(), guess.getScaleX());
    int turns = Math.floorMod(-Math.round(angle / (Math.PI / 2)), 4);
    AffineTransform map = new AffineTransform(guess);
    for (int turn = 0; turn < turns; turn++) {
      int height = turn % 2 == 0 ? b.image().height() : b.image().width();
      map.preConcatenate(new AffineTransform(0, 1, -1, 0, height, 0));
    }
    Registration found = refine(a, b.rotate(turns).image(), new Guess(turns, map, 1));
    return Optional.of(found).filter(registration -> registration.agreement >= RELATED);
  }

  /** Lays each pixel on itself. */
  public static Registration identity() {
    return new Registration(0, Warp.enlarging(1, 1), 1);
  }

  /** Whether a page has next to nothing on it, apart from speckle and shadows at its edge. */
  public static boolean isBlank(Scan scan) {
    InkMap map = inkMap(scan, finestCell(scan));
    return new TileFlow(map, map, STROKE_ENERGY).detailA() < BLANK;
  }

  /** Lays one whole page on the other, for want of anything to go by, if their sizes allow. */
  public static Optional<Registration> byOutline(Scan a, Scan b) {
    int turns = isWide(a) == isWide(b) ? 0 : 1;
    RunImage turned = b.rotate(turns).image();
    Warp warp =
        Warp.enlarging(
            (double) a.image().width() / turned.width(),
            (double) a.image().height() / turned.height());
    return CoarseSearch.isCredible(warp.scaleX(), warp.scaleY())
        ? Optional.of(new Registration(turns, warp, 0))
        : Optional.empty();
  }

  private static boolean isWide(Scan scan) {
    return scan.image().width() / scan.resolution().x()
        > scan.image().height() / scan.resolution().y();
  }

  /** Refines the first guess and its close rivals, which a symmetric drawing has. */
  private static @Nullable Registration bestOf(
      Scan a, Scan b, List<Guess> guesses, @Nullable Registration soFar) {
    Registration best = soFar;
    for (Guess guess : guesses.subList(0, Math.min(guesses.size(), RIVALS))) {
      if (guess.score() >= CLOSE * guesses.get(0).score()) {
        Registration next = refine(a, b.rotate(guess.turns()).image(), guess);
        best = best == null || next.agreement > best.agreement ? next : best;
      }
    }
    return best;
  }

  private static Registration refine(Scan a, RunImage b, Guess guess) {
    double finest = finestCell(a);
    double spacing = MESH_CELLS * finest;
    Warp warp = new Warp(guess.map(), a.image().bounds(), spacing, spacing * aspect(a));
    double thumbnailCell = longSide(a) / CoarseSearch.CELLS;
    int top = Math.max(0, (int) Math.round(Math.log(thumbnailCell / finest) / Math.log(2)));
    double agreement = 0;
    for (int level = top; level >= 0; level--) {
      InkMap mapA = inkMap(a, finest * (1 << level));
      InkMap mapB = new InkMap(b, mapA.cellWidth * warp.scaleX(), mapA.cellHeight * warp.scaleY());
      TileFlow tiles = new TileFlow(mapA, mapB, STROKE_ENERGY / Math.pow(6, level));
      Flow flow = tiles.measure(warp);
      // What the coarser levels have bent is settled: the affine map would only unsettle it.
      boolean bent = level < Math.min(top, MESH_LEVELS - 1);
      for (int step = 0; step < MAX_STEPS && !bent; step++) {
        double moved = WarpFit.affine(warp, flow.tiles(), mapA);
        flow = tiles.measure(warp);
        if (moved < SETTLED) {
          break;
        }
      }
      for (int step = 0; step < 2 && level < MESH_LEVELS; step++) {
        flow = step == 0 ? flow : tiles.measure(warp);
        WarpFit.mesh(warp, flow.tiles(), mapA);
      }
      agreement = isPlausible(warp, guess) ? agreement(flow, tiles) : 0;
      if (agreement < RELATED / 2) {
        break;
      }
    }
    return new Registration(guess.turns(), warp, agreement);
  }

  private static double agreement(Flow flow, TileFlow tiles) {
    double detailB = tiles.detailB();
    double least = Math.min(tiles.detailA(), detailB);
    double most = Math.max(tiles.detailA(), detailB);
    return least == 0 ? 0 : flow.alike() / Math.max(least, LEAST_SHARE * most);
  }

  /** False once the fit has run away from its guess, squeezing one mark onto another. */
  private static boolean isPlausible(Warp warp, Guess guess) {
    return Math.abs(warp.affine.getScaleX() / guess.map().getScaleX() - 1) < RUN_AWAY
        && Math.abs(warp.affine.getScaleY() / guess.map().getScaleY() - 1) < RUN_AWAY;
  }

  /** A hundredth of an inch in pixels, within bounds that make a wrong resolution harmless. */
  private static double finestCell(Scan scan) {
    double cell = Math.max(2, Math.min(scan.resolution().x() / 100, 6));
    double least = Math.sqrt(scan.image().bounds().area() / aspect(scan) / MAX_CELLS);
    return Math.max(Math.min(cell, longSide(scan) / 400), Math.max(least, 1));
  }

  private static InkMap inkMap(Scan scan, double cellWidth) {
    return new InkMap(scan.image(), cellWidth, cellWidth * aspect(scan));
  }

  private static double longSide(Scan scan) {
    return Math.max(scan.image().width(), scan.image().height() / aspect(scan));
  }

  private static double aspect(Scan scan) {
    return scan.resolution().y() / scan.resolution().x();
  }
}
