package dev.faxgrep.ingest.raster;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * For each place in a grey image, the level below which a pixel is ink.
 *
 * <p>The image is cut into square cells, and each gives a bright and a dark level. The bright ones
 * tell how the paper is lit: it is followed outwards from the brightest cells and those with print
 * on them, through gentle changes and moderate steps such as shadows and shaded boxes. What lies
 * beyond a steep step is solid ink and takes the level of the paper around it, so it is not
 * hollowed out as it is by a sliding window; nor is any of the {@link FilledShapes}. The threshold
 * lies about halfway from the paper to the darkest ink nearby, as in Bernsen's method, but always
 * clear of the paper's grain.
 *
 * <p>Time is linear in the pixels and space in the cells, of which there are at most 250,000.
 */
final class ThresholdMap {
  /** The least side of a cell, in pixels: wider than a stroke of print. */
  private static final int MIN_CELL = 16;

  private static final int MAX_CELLS_A_SIDE = 500;

  /** No paper is darker than this level, nor than {@link #DEEPEST_SHADE} of the brightest. */
  private static final float DARKEST_PAPER = 48;

  private static final float DEEPEST_SHADE = 0.2f;

  /**
   * A step down is steep if it takes this share of the contrast of the page's print, within bounds:
   * on a faded copy solid ink is pale, and beside black print a box of that grey is shading.
   */
  private static final float STEEP = 0.7f;

  private static final float LEAST_STEEP = 0.14f;
  private static final float MOST_STEEP = 0.5f;

  /** A cell has print on it if its darkest pixels take this share of a steep step. */
  private static final float PRINT = 0.7f;

  /** A level this far below the brightest is paper after all, if it has print on it. */
  private static final float DARKEST_PRINTED = 0.35f;

  /** The threshold's place on the way from paper to ink: short of half, to keep thin strokes. */
  private static final float DEPTH = 0.45f;

  /** The least share of the light that ink takes: on a faint page, and on one with dark print. */
  private static final float FAINTEST = 0.04f;

  private static final float FAINTEST_BESIDE_DARK = 0.12f;

  /** How many standard deviations of grain lie between paper and the threshold. */
  private static final float GRAIN_MARGIN = 4.5f;

  private final int width;
  private final int height;
  private final int cell;
  private final int columns;
  private final int rows;
  private final int[][] histograms;
  private final boolean[] levelsSeen = new boolean[256];
  private final float[] bright;
  private final float[] dark;
  private final float[] grain;
  private final float[] cellThresholds;
  private final float[] paperLevels;

  /** The level below which a pixel may be part of a pale stroke; 0 in a bilevel image. */
  private final float[] paleLevels;

  private int rowsAdded;
  private boolean bilevel;

  ThresholdMap(int width, int height) {
    this.width = width;
    this.height = height;
    cell = Math.max(MIN_CELL, Math.max(width, height) / MAX_CELLS_A_SIDE + 1);
    // The last cell of a row or column takes the remainder, so none is a sliver.
    columns = Math.max(1, width / cell);
    rows = Math.max(1, height / cell);
    histograms = new int[columns][256];
    bright = new float[columns * rows];
    dark = new float[bright.length];
    grain = new float[bright.length];
    cellThresholds = new float[bright.length];
    paperLevels = new float[bright.length];
    paleLevels = new float[bright.length];
  }

  /** Takes the next row of the image. */
  void addRow(byte[] grey) {
    for (int column = 0; column < columns; column++) {
      int[] histogram = histograms[column];
      int end = column == columns - 1 ? width : (column + 1) * cell;
      for (int x = column * cell; x < end; x++) {
        histogram[grey[x] & 0xff]++;
      }
    }
    int row = Math.min(rowsAdded++ / cell, rows - 1);
    if (rowsAdded == (row == rows - 1 ? height : (row + 1) * cell)) {
      for (int column = 0; column < columns; column++) {
        closeCell(row * columns + column, histograms[column]);
      }
    }
  }

  private void closeCell(int index, int[] histogram) {
    int count = 0;
    for (int level = 0; level < 256; level++) {
      count += histogram[level];
      levelsSeen[level] |= histogram[level] > 0;
    }
    dark[index] = levelAt(histogram, count / 64);
    // In a normal distribution this rank is one standard deviation above the median.
    bright[index] = levelAt(histogram, (int) (count * 0.84));
    grain[index] = bright[index] - levelAt(histogram, count / 2);
    Arrays.fill(histogram, 0);
  }

  private static int levelAt(int[] histogram, int rank) {
    int level = 0;
    for (int seen = histogram[0]; seen <= rank; seen += histogram[level]) {
      level++;
    }
    return level;
  }

  /** Works out the thresholds, once every row is in. */
  void finish() {
    int levels = 0;
    int darkest = 255;
    int lightest = 0;
    for (int level = 0; level < 256; level++) {
      if (levelsSeen[level]) {
        levels++;
        darkest = Math.min(darkest, level);
        lightest = level;
      }
    }
    bilevel = levels == 1 || (levels == 2 && lightest - darkest >= GreyImage.LEAST_CONTRAST);
    if (bilevel) {
      Arrays.fill(cellThresholds, levels == 1 ? 128 : (darkest + lightest + 1) / 2f);
      return;
    }
    // A closing wipes out strokes that fill a cell or two, however pale.
    float[] ground = spread(spread(bright, 1), -1);
    float[] contrasts = new float[ground.length];
    for (int i = 0; i < ground.length; i++) {
      contrasts[i] = 1 - dark[i] / Math.max(ground[i], DARKEST_PAPER);
    }
    float contrast = quantile(contrasts, 0.995);
    // A small crop has too little bare paper for its grain to be told from its print.
    float noise = Math.min(quantile(grain, 0.25), quantile(ground, 0.5) / 16);
    float faintest = Math.max(FAINTEST, Math.min(DEPTH * contrast, FAINTEST_BESIDE_DARK));
    float steep = Math.max(LEAST_STEEP, Math.min(STEEP * contrast, MOST_STEEP));
    // A cell that straddles the edge of a shadow takes the darker side, or the edge would be ink.
    float[] paper = spread(followPaper(ground, steep, noise), -1);
    float[] ink = spread(dark, -1);
    for (int i = 0; i < paper.length; i++) {
      float level = paper[i] - noise;
      float depth = Math.max(DEPTH * (level - ink[i]), faintest * level);
      cellThresholds[i] = Math.max(1, level - Math.max(depth, GRAIN_MARGIN * noise));
      paperLevels[i] = level;
      paleLevels[i] = level - Math.max(PaleStrokes.PALEST * level, 2 * GRAIN_MARGIN * noise);
    }
  }

  /** Lowers the thresholds, so that nothing lighter than a level is ink. */
  void limit(int palest) {
    for (int i = 0; i < cellThresholds.length; i++) {
      cellThresholds[i] = Math.min(cellThresholds[i], palest + 1);
      paleLevels[i] = Math.min(paleLevels[i], palest + 1);
    }
  }

  /** Whether the image has no more than two levels, so that nothing is lost. */
  boolean isBilevel() {
    return bilevel;
  }

  /** The thresholds along a row, interpolated between the centres of the cells. */
  void thresholds(int y, int[] into) {
    float down = Math.max(0, Math.min((y + 0.5f) / cell - 0.5f, rows - 1));
    int upper = ((int) down) * columns;
    int lower = Math.min((int) down + 1, rows - 1) * columns;
    float weight = down - (int) down;
    float left = between(upper, lower, weight);
    int x = 0;
    for (int column = 0; column <= columns; column++) {
      float right = column == columns ? left : between(upper + column, lower + column, weight);
      int end = column == columns ? width : Math.min(column * cell + cell / 2, width);
      int step = (int) ((right - left) * 65536 / cell);
      for (int level = (int) ((left + 0.5f) * 65536); x < end; x++, level += step) {
        into[x] = level >> 16;
      }
      left = right;
    }
  }

  /** Raises the thresholds of a row where it has a pale stroke, so that this is ink. */
  void admit(PaleStrokes strokes, int y, byte[] grey, int[] thresholds) {
    int first = Math.min(y / cell, rows - 1) * columns;
    for (int column = 0; column < columns; column++) {
      int pale = (int) paleLevels[first + column];
      int end = column == columns - 1 ? width : (column + 1) * cell;
      // Blank cells, which are most, are passed over.
      for (int x = dark[first + column] < pale ? column * cell : end; x < end; x++) {
        int level = grey[x] & 0xff;
        if (level < pale
            && level >= thresholds[x]
            && strokes.has(x, y, paperLevels[first + column])) {
          thresholds[x] = level + 1;
        }
      }
    }
  }

  private float between(int upper, int lower, float weight) {
    return cellThresholds[upper] + weight * (cellThresholds[lower] - cellThresholds[upper]);
  }

  /** The level of the paper in each cell, or around it where the cell is solid ink. */
  private float[] followPaper(float[] levels, float steep, float noise) {
    float brightest = quantile(levels, 1);
    float[] around = spread(levels, 1);
    // A cell hands on nearly all its light, so that a blurred step still counts as one.
    float fade = 1 - 0.3f * steep;
    float floor = Math.max(DARKEST_PAPER, DEEPEST_SHADE * brightest);
    float[] paper = new float[levels.length];
    float[] light = new float[levels.length];
    ArrayDeque<Integer> lit = new ArrayDeque<>();
    ArrayDeque<Integer> solid = new ArrayDeque<>();
    IntPredicate hasPrint =
        i -> levels[i] - dark[i] > Math.max(PRINT * steep * levels[i], 2 * GRAIN_MARGIN * noise);
    BitSet shapes = FilledShapes.find(levels, columns, hasPrint);
    for (int i = shapes.nextClearBit(0); i < levels.length; i = shapes.nextClearBit(i + 1)) {
      boolean printed =
          levels[i] >= Math.max(DARKEST_PRINTED * brightest, fade * around[i]) && hasPrint.test(i);
      if (printed || levels[i] >= fade * brightest) {
        light[i] = Math.max(levels[i], floor);
        paper[i] = light[i];
        lit.add(i);
      }
    }
    // Ink hands on light only when no paper is left to do so: a black frame must not carry the
    // light of the bright side of a page to its dim side.
    while (!lit.isEmpty() || !solid.isEmpty()) {
      int from = lit.isEmpty() ? solid.remove() : lit.remove();
      paper[from] = paper[from] == 0 ? light[from] : paper[from];
      for (int to : FilledShapes.neighbours(from, columns, levels.length)) {
        boolean gentle = levels[to] >= Math.max(floor, (1 - steep) * light[from]);
        if (paper[to] == 0 && gentle && !shapes.get(to)) {
          paper[to] = levels[to];
          light[to] = Math.max(levels[to], fade * light[from]);
          lit.add(to);
        } else if (light[to] == 0) {
          light[to] = light[from];
          solid.add(to);
        }
      }
    }
    return paper;
  }

  /** The greatest value among each cell and the eight around it, or with a sign of -1 the least. */
  private float[] spread(float[] values, int sign) {
    float[] spread = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      float best = sign * values[i];
      for (int y = Math.max(i / columns - 1, 0); y < Math.min(i / columns + 2, rows); y++) {
        for (int x = Math.max(i % columns - 1, 0); x < Math.min(i % columns + 2, columns); x++) {
          best = Math.max(best, sign * values[y * columns + x]);
        }
      }
      spread[i] = sign * best;
    }
    return spread;
  }

  private static float quantile(float[] values, double share) {
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
