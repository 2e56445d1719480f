package dev.faxgrep.engine.internal.discover;

import dev.faxgrep.engine.internal.image.DisjointSets;
import java.util.List;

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
    DisjointSets clusters = new DisjointSets(pieces.size());
    for (int i = 0; i < pieces.size(); i++) {
      Piece upper = pieces.get(i);
      double reach = upper.bottom() + down * Math.max(upper.height(), letter);
      for (int j = i + 1; j < pieces.size() && pieces.get(j).top() <= reach; j++) {
        Piece lower = pieces.get(j);
        double height = Math.max(Math.min(upper.height(), lower.height()), letter);
        if (upper.gapAcross(lower) <= across * height && upper.gapDown(lower) <= down * height) {
          clusters.join(i, j);
        }
      }
    }
    return clusters.sets(1).stream().map(set -> set.stream().map(pieces::get).toList()).toList();
  }
}
