package dev.faxgrep.engine.internal.similar.match;

import static dev.faxgrep.engine.internal.similar.match.PartModel.CELL;
import static dev.faxgrep.engine.internal.similar.match.PartModel.FULL_WEIGHT;
import static dev.faxgrep.engine.internal.similar.match.PartModel.PART;
import static dev.faxgrep.engine.internal.similar.match.PartModel.PART_COLUMNS;
import static dev.faxgrep.engine.internal.similar.match.PartModel.PART_ROWS;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.kernel.KernelProvider;
import dev.faxgrep.engine.internal.kernel.Kernels;
import dev.faxgrep.engine.internal.similar.describe.Cells;
import dev.faxgrep.engine.internal.similar.describe.MarkCells;
import java.util.Arrays;

/**
 * Bends a {@link PartModel} onto a page, and says how alike the two then are.
 *
 * <p>The model is a pictorial structure (Felzenszwalb and Huttenlocher, IJCV 2005): its strips form
 * a chain, each paying for how far it shifts from the one before, and each part may stray one cell
 * from its strip. Dynamic programming with distance transforms finds the cheapest shifts, in time
 * linear in parts times shifts.
 *
 * <p>The likeness is the {@link Agreement} beyond chance, which is what the same parts get at the
 * other shifts. For one thread.
 */
public final class ElasticMatcher {
  /**
   * A close model is of a rigid mark in a known pose, so it pays this many times as much to bend.
   */
  private static final double CLOSE_STIFFNESS = 4;

  /** From this many of the page's pixels across one of the model's, a lone one does not show. */
  private static final double SPECKLE_FADES = 2.5;

  private final PartModel model;

  /**
   * Shifts are numbered row by row. A strip's keep off the border, which is for parts that stray.
   */
  private final int shiftsAcross;

  private final int shifts;
  private final int bendAcross;
  private final int bendDown;
  private final int stray;

  /** For each row of parts: what each inked part costs at each shift, strip by strip. */
  private final int[][] costs;

  /** What the parts of each strip cost together at each shift, strip by strip. */
  private final int[] stripCosts;

  /** For each strip and shift, the least that it and the strips before it cost. */
  private final int[][] chains;

  /** The costs of the part that is being traced back. */
  private final int[] partCosts;

  /** The page's cells in the model's window. */
  private long[] page;

  /** Makes room for matching one model. */
  public ElasticMatcher(PartModel model) {
    this.model = model;
    shiftsAcross = 2 * model.reachAcross + 1;
    shifts = shiftsAcross * (2 * model.reachDown + 1);
    Matching matching = model.matching;
    double unit = FULL_WEIGHT * (model.close ? CLOSE_STIFFNESS : 1);
    bendAcross = (int) (matching.bendAcross() * model.stripInk * unit) + 1;
    bendDown = (int) (matching.bendDown() * model.stripInk * unit) + 1;
    stray = (int) (matching.bendAcross() * model.partInk * unit) + 1;
    costs = new int[model.partsAStrip][model.strips * shifts];
    stripCosts = new int[model.strips * shifts];
    chains = new int[model.strips][shifts];
    partCosts = new int[shifts];
    page = new long[model.columns * model.rows];
  }

  /** The pixels of a page that a match in this pose looks at. They may reach past the page. */
  public Box region(Pose pose, Resolution resolution) {
    return model.region(pose, resolution);
  }

  /**
   * Matches the model near a pose.
   *
   * @param crop a part of a page, with all that it has of {@link #region}
   * @param left the crop's first column on the page
   * @param top its first row
   */
  public Match match(Scan crop, int left, int top, Pose pose) {
    Pose window = model.window(pose, crop.resolution()).then(Pose.of(1, 0, -left, -top));
    page =
        new Cells(
                crop.image(),
                window.scale() < SPECKLE_FADES,
                window,
                model.columns,
                model.rows,
                CELL)
            .codes;
    return bend(pose, crop.resolution());
  }

  /** Matches the model near a pose, on the cells that were kept of a page of some resolution. */
  public Match match(MarkCells kept, Resolution resolution, Pose pose) {
    kept.sample(model.window(pose, resolution), CELL, page, model.columns);
    return bend(pose, resolution);
  }

  private Match bend(Pose pose, Resolution resolution) {
    Kernels kernels = KernelProvider.local();
    Arrays.fill(stripCosts, 0);
    for (int row = 0; row < model.partsAStrip; row++) {
      for (int strip = 0, part = row; strip < model.strips; strip++, part += model.partsAStrip) {
        if (model.ink[part] > 0 && model.weights[part] > 0) {
          compare(part, costs[row], strip * shifts);
        }
      }
      kernels.addStraying(costs[row], shiftsAcross, stray, stripCosts);
    }
    System.arraycopy(stripCosts, 0, chains[0], 0, shifts);
    for (int strip = 1; strip < model.strips; strip++) {
      extend(chains[strip - 1], chains[strip], strip * shifts);
    }
    return traceBack(pose, resolution);
  }

  private void compare(int part, int[] cost, int first) {
    long[] window = page;
    long a = model.cells[part * PART];
    long b = model.cells[part * PART + 1];
    long c = model.cells[part * PART + 2];
    long d = model.cells[part * PART + 3];
    long e = model.cells[part * PART + 4];
    long f = model.cells[part * PART + 5];
    int weight = model.weights[part];
    int lower = 2 * model.columns;
    int skip = model.columns - shiftsAcross;
    int at = model.offset(part, 0);
    int left = shiftsAcross;
    for (int shift = first, end = first + shifts; shift < end; shift++, at++) {
      int differing =
          Long.bitCount(a ^ window[at])
              + Long.bitCount(b ^ window[at + 2])
              + Long.bitCount(c ^ window[at + 4])
              + Long.bitCount(d ^ window[at + lower])
              + Long.bitCount(e ^ window[at + lower + 2])
              + Long.bitCount(f ^ window[at + lower + 4]);
      cost[shift] = weight * differing;
      if (--left == 0) {
        left = shiftsAcross;
        at += skip;
      }
    }
  }

  /** Adds a strip, whose costs start at an offset, to a chain by the L1 distance transform. */
  private void extend(int[] before, int[] chain, int offset) {
    System.arraycopy(before, 0, chain, 0, shifts);
    for (int row = shiftsAcross; row < shifts - shiftsAcross; row += shiftsAcross) {
      for (int i = row + 2; i < row + shiftsAcross - 1; i++) {
        chain[i] = min(chain[i], chain[i - 1] + bendAcross);
      }
      for (int i = row + shiftsAcross - 3; i > row; i--) {
        chain[i] = min(chain[i], chain[i + 1] + bendAcross);
      }
    }
    for (int i = 2 * shiftsAcross; i < shifts - shiftsAcross; i++) {
      chain[i] = min(chain[i], chain[i - shiftsAcross] + bendDown);
    }
    for (int i = shifts - 2 * shiftsAcross - 1; i >= shiftsAcross; i--) {
      chain[i] = min(chain[i], chain[i + shiftsAcross] + bendDown);
    }
    for (int i = 0; i < shifts; i++) {
      chain[i] += stripCosts[offset + i];
    }
  }

  /** Without a branch, which these values would defeat. */
  private static int min(int a, int b) {
    return b + ((a - b) & ((a - b) >> 31));
  }

  /** Follows the cheapest shifts back from the last strip, and sums up the parts on the way. */
  private Match traceBack(Pose pose, Resolution resolution) {
    PoseFit fit = new PoseFit(model);
    int shift = cheapest(chains[model.strips - 1], shifts / 2, 1, 1);
    double cost = chains[model.strips - 1][shift];
    Agreement agreement = new Agreement();
    double runningOn = model.ends.after(page, across(shift), down(shift));
    for (int strip = model.strips - 1; strip >= 0; strip--) {
      for (int i = 0, part = strip * model.partsAStrip; i < model.partsAStrip; i++, part++) {
        if (model.weights[part] == 0) {
          continue;
        }
        System.arraycopy(costs[i], strip * shifts, partCosts, 0, shifts);
        int own = model.ink[part] > 0 ? strayed(partCosts, shift) : shift;
        int down = own / shiftsAcross;
        int across = own % shiftsAcross;
        int both =
            model.weights[part] * (model.ink[part] + pageInk(model.offset(part, 0), across, down));
        if (model.ink[part] == 0) {
          cost += both;
          agreement.add(model.halves[part], both, 0, both, both);
          continue;
        }
        agreement.add(
            model.halves[part],
            both,
            model.weights[part] * model.ink[part],
            partCosts[own],
            byChance(partCosts, own - across));
        double shared = 1 - partCosts[own] / (double) both;
        fit.add(part, partCosts, own, shared * shared);
      }
      shift = strip > 0 ? cheapest(chains[strip - 1], shift, bendAcross, bendDown) : shift;
    }
    runningOn += model.ends.before(page, across(shift), down(shift));
    double bending = cost - agreement.cost();
    return model
        .matching
        .scoring()
        .score(model, resolution, fit.correct(pose), agreement.measures(bending, runningOn));
  }

  private int across(int shift) {
    return shift % shiftsAcross - model.reachAcross;
  }

  private int down(int shift) {
    return shift / shiftsAcross - model.reachDown;
  }

  /** The shift of a strip that is cheapest with the way from there to {@code next}. */
  private int cheapest(int[] chain, int next, int costAcross, int costDown) {
    int nextRow = next / shiftsAcross;
    int nextColumn = next % shiftsAcross;
    long best = Long.MAX_VALUE;
    for (int row = 1; row < 2 * model.reachDown; row++) {
      int way = costDown * Math.abs(row - nextRow);
      for (int column = 1; column < shiftsAcross - 1; column++) {
        int shift = row * shiftsAcross + column;
        long cost = chain[shift] + way + (long) costAcross * Math.abs(column - nextColumn);
        best = Math.min(best, (cost << 32) | shift);
      }
    }
    return (int) best;
  }

  /** The shift that a part takes, when its strip has {@code shift}. */
  private int strayed(int[] cost, int shift) {
    long best = Long.MAX_VALUE;
    for (int down = -1; down <= 1; down++) {
      for (int across = -1; across <= 1; across++) {
        int own = shift + down * shiftsAcross + across;
        long total = cost[own] + (long) stray * (down * down + across * across);
        best = Math.min(best, (total << 32) | own);
      }
    }
    return (int) best;
  }

  private int pageInk(int part, int across, int down) {
    int ink = 0;
    for (int row = 0; row < PART_ROWS; row++) {
      int at = part + (down + 2 * row) * model.columns + across;
      for (int column = 0; column < PART_COLUMNS; column++) {
        ink += Long.bitCount(page[at + 2 * column]);
      }
    }
    return ink;
  }

  /** Halfway between a part's mean cost at all shifts, and at those in the row that it chose. */
  private double byChance(int[] cost, int row) {
    int all = 0;
    for (int shift = 0; shift < shifts; shift++) {
      all += cost[shift];
    }
    int level = 0;
    for (int shift = row; shift < row + shiftsAcross; shift++) {
      level += cost[shift];
    }
    return (all / (double) shifts + level / (double) shiftsAcross) / 2;
  }
}
