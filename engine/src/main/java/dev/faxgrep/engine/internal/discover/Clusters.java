package dev.faxgrep.engine.internal.discover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins pieces that lie near each other, by single linkage. */
final class Clusters {
  private Clusters() {}

  /**
   * The clusters of pieces that are in order of their tops. Each piece is compared with those in
   * its own band of the page.
   *
   * @param across the widest gap between neighbours, in heights of the smaller
   * @param down the same, between one and another below it
   * @param letter a piece lower than this, such as a dash, counts as this high
   */
  static List<List<Piece>> of(List<Piece> pieces, double across, double down, double letter) {
    int[] parents = new int[pieces.size()];
    Arrays.setAll(parents, i -> i);
    for (int i = 0; i < parents.length; i++) {
      Piece upper = pieces.get(i);
      double reach = upper.bottom() + down * Math.max(upper.height(), letter);
      for (int j = i + 1; j < parents.length && pieces.get(j).top() <= reach; j++) {
        Piece lower = pieces.get(j);
        double height = Math.max(Math.min(upper.height(), lower.height()), letter);
        if (upper.gapAcross(lower) <= across * height && upper.gapDown(lower) <= down * height) {
          parents[root(parents, j)] = root(parents, i);
        }
      }
    }
    Map<Integer, List<Piece>> clusters = new LinkedHashMap<>();
    for (int i = 0; i < parents.length; i++) {
      clusters.computeIfAbsent(root(parents, i), root -> new ArrayList<>()).add(pieces.get(i));
    }
    return List.copyOf(clusters.values());
  }

  private static int root(int[] parents, int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
