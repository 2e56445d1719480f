package dev.faxgrep.engine.internal.similar.describe;

import java.util.Arrays;

/** Some {@link Patches}, gathered so that their words are looked up together. For one thread. */
public final class PatchList {
  long[] cells = new long[256 * Patches.LENGTH];
  private int[] tags = new int[256];
  private int size;

  /** Adds a copy of a patch, with a number by which the caller knows it. */
  public void add(int tag, long[] patch) {
    if (size == tags.length) {
      tags = Arrays.copyOf(tags, 2 * size);
      cells = Arrays.copyOf(cells, 2 * size * Patches.LENGTH);
    }
    System.arraycopy(patch, 0, cells, size * Patches.LENGTH, Patches.LENGTH);
    tags[size++] = tag;
  }

  /** The number of patches. */
  public int size() {
    return size;
  }

  /** The number that a patch was added with. */
  public int tag(int index) {
    return tags[index];
  }

  void clear() {
    size = 0;
  }

  /**
   * For each patch, the nearest so many of a table, each as its distance above 16 bits of index.
   */
  int[] nearest(PatchTable table, int keep) {
    int[] all = new int[size];
    Arrays.setAll(all, i -> i);
    int[] lists = emptyLists(keep);
    table.offer(cells, all, lists, keep, new PatchTable.Lanes(table.size()));
    return lists;
  }

  int[] emptyLists(int keep) {
    int[] lists = new int[size * keep];
    Arrays.fill(lists, Integer.MAX_VALUE);
    return lists;
  }
}
