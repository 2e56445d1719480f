package dev.faxgrep.engine.internal.diff.change;

import static dev.faxgrep.engine.internal.diff.change.Residual.BLOCK;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Components;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The ink that one scan has beyond the other, from 0 to 1 for each cell of a {@link Grid}. Only the
 * cells above {@link #FAINT} are kept, as runs, so it is small where the scans agree. Immutable.
 */
final class Excess {
  /** Less than this is no part of any blob. It is about what a lone pixel leaves. */
  static final float FAINT = 0.2f;

  /** Excess is kept in bytes, of which this is 1. */
  private static final float FULL = 255;

  /** A block has print if the scans share this many cells of ink there: a short stroke. */
  private static final float PRINT = 8;

  /**
   * Cells of excess that touch each other.
   *
   * @param id tells it from the others
   * @param box its bounds, in cells
   * @param peak its greatest excess
   * @param mass the sum of its excess, which is about its ink in cells
   */
  record Blob(int id, Box box, float peak, float mass) {
    /** The blob as it would be, were it round, if its scan had not been thickened by some cells. */
    Blob thinned(double cells) {
      double radius = Math.max(Math.sqrt(mass / Math.PI) - cells, 0);
      return cells == 0 ? this : new Blob(id, box, peak, (float) (Math.PI * radius * radius));
    }
  }

  private final RunImage cells;
  private final byte[] values;
  private final Components components;
  private final float scatter;

  private Excess(RunImage cells, byte[] values, float scatter) {
    this.cells = cells;
    this.values = values;
    this.scatter = scatter;
    components = new Components(cells);
  }

  /** The cells that have any. */
  RunImage cells() {
    return cells;
  }

  /** The excess that nine in ten blocks of print stay under. Most print is unchanged. */
  float scatter() {
    return scatter;
  }

  /** The blobs whose peak is at least {@code least}, in order of their top rows. */
  List<Blob> blobs(float least) {
    int runs = cells.edgeCount() / 2;
    int[] highest = new int[runs];
    float[] sums = new float[runs];
    int[] lefts = new int[runs];
    int[] rights = new int[runs];
    int[] bottoms = new int[runs];
    Arrays.fill(lefts, Integer.MAX_VALUE);
    int next = 0;
    for (int y = 0; y < cells.height(); y++) {
      for (int i = cells.rowStart(y); i < cells.rowEnd(y); i += 2) {
        int id = components.first(i / 2);
        lefts[id] = Math.min(lefts[id], cells.edge(i));
        rights[id] = Math.max(rights[id], cells.edge(i + 1));
        bottoms[id] = y + 1;
        for (int x = cells.edge(i); x < cells.edge(i + 1); x++) {
          int value = values[next++] & 0xFF;
          highest[id] = Math.max(highest[id], value);
          sums[id] += value;
        }
      }
    }
    List<Blob> blobs = new ArrayList<>();
    for (int y = 0; y < cells.height(); y++) {
      for (int id = cells.rowStart(y) / 2; id < cells.rowEnd(y) / 2; id++) {
        if (highest[id] >= least * FULL) {
          Box box = new Box(lefts[id], y, rights[id] - lefts[id], bottoms[id] - y);
          blobs.add(new Blob(id, box, highest[id] / FULL, sums[id] / FULL));
        }
      }
    }
    return blobs;
  }

  /** The cells of some blobs, in a box that holds them. */
  RunImage cellsOf(List<Blob> blobs, Box box) {
    int[] ids = blobs.stream().mapToInt(Blob::id).sorted().toArray();
    RunImage.Builder out = RunImage.builder(box.width());
    for (int y = box.y(); y < box.bottom(); y++) {
      int end = cells.rowEnd(y);
      for (int i = cells.edgeAfter(box.x(), y) & ~1;
          i < end && cells.edge(i) < box.right();
          i += 2) {
        if (Arrays.binarySearch(ids, components.first(i / 2)) >= 0) {
          out.addRun(cells.edge(i) - box.x(), cells.edge(i + 1) - box.x());
        }
      }
      out.endRow();
    }
    return out.build();
  }

  /** Takes the excess block by block, in bands from the top down. */
  static final class Builder {
    private final List<Box> ignored;
    private final int columns;
    private final int rows;
    private final int stride;
    private final byte[] band;
    private final RunImage.Builder cells;
    private final ByteArrayOutputStream values = new ByteArrayOutputStream();

    /** How many blocks of print have each peak. */
    private final int[] peaks = new int[(int) FULL + 1];

    private int peak;

    /** Prepares for a grid, of which some boxes of cells are to have no excess. */
    Builder(Grid grid, List<Box> ignored) {
      this.ignored = ignored;
      columns = grid.columns();
      rows = grid.rows();
      stride = columns + BLOCK;
      band = new byte[stride * BLOCK];
      cells = RunImage.builder(columns);
    }

    /** Sets a cell, whose row is counted from the top of the open band. */
    void set(int x, int y, float excess) {
      int value = (int) (excess * FULL);
      peak = Math.max(peak, value);
      if (excess >= FAINT) {
        band[y * stride + x] = (byte) value;
      }
    }

    /** Closes a block, in which the scans share so much ink. */
    void endBlock(float shared) {
      if (shared >= PRINT) {
        peaks[peak]++;
      }
      peak = 0;
    }

    void endBand() {
      for (int start = 0; start < band.length && cells.height() < rows; start += stride) {
        for (Box box : ignored) {
          if (box.y() <= cells.height() && cells.height() < box.bottom()) {
            Arrays.fill(band, start + box.x(), start + box.right(), (byte) 0);
          }
        }
        for (int x = 0; x < columns; x++) {
          if (band[start + x] != 0) {
            cells.addRun(x, x + 1);
            values.write(band[start + x]);
          }
        }
        cells.endRow();
      }
      Arrays.fill(band, (byte) 0);
    }

    Excess build() {
      int scatter = 0;
      for (int under = Arrays.stream(peaks).sum() * 9 / 10; under > peaks[scatter]; scatter++) {
        under -= peaks[scatter];
      }
      return new Excess(cells.build(), values.toByteArray(), scatter / FULL);
    }
  }
}
