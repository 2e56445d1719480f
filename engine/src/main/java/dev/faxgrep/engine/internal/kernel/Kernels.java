package dev.faxgrep.engine.internal.kernel;

/**
 * The inner loops. {@link ScalarKernels} is the reference, and {@link VectorKernels} gives the same
 * bytes on any processor. An instance keeps buffers, so it serves one thread: {@link
 * KernelProvider#local} has it.
 */
public interface Kernels {
  /**
   * Moves each grey pixel some eighths of the way to the one {@code step} further on. A pixel is at
   * most 31. The last {@code step} of the first {@code count} pixels stay as they are.
   */
  void blend(byte[] pixels, int count, int step, byte[] eighths);

  /**
   * Describes grey pixels by {@link CellCodes}.
   *
   * @param pixels each at most 31, with one more all around the cells, and 16 to spare at the end
   * @param stride the pixels from one row to the next
   * @param side a cell's side in pixels: 3 or 4
   * @return the cells, row by row
   */
  long[] describe(byte[] pixels, int stride, int columns, int rows, int side);

  /**
   * Adds to a sum for each shift of some parts what the part costs there, or one cell away if that
   * is cheaper. The sums at the border of a part's shifts have no meaning.
   *
   * @param costs at each shift, in rows of {@code across}, all parts one after another
   * @param price of a step to the side, and of one up or down
   */
  void addStraying(int[] costs, int across, int price, int[] sums);

  /**
   * Turns two rows of a summed-area table into the ink between them, in the window of so many cells
   * that starts at each cut. A window that would reach past the arrays gets 0.
   *
   * @param tops the upper row; overwritten
   * @param bottoms the lower row; replaced by the windows' ink
   */
  void sumWindows(int[] tops, int[] bottoms, int window);

  /** Replaces each value by how far it lies outside a range. All are within 2<sup>30</sup> of 0. */
  void outside(int[] values, int least, int most);

  /**
   * Adds some planes, each times its weight, to the first {@code lanes} sums. The terms are added
   * one by one in their order, which fixes how the sums round.
   *
   * @param terms the index of each weight's plane
   * @param count the number of terms: a multiple of 4
   */
  void addWeighted(
      float[][] planes, int[] terms, float[] weights, int count, float[] sums, int lanes);

  /** Sets those of the first {@code lanes} values that are negative to 0. None is near overflow. */
  void rectify(float[] values, int lanes);
}
