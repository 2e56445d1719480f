package dev.faxgrep.engine.internal.image;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Union-find on the numbers from 0. A set is known by its least member. */
public final class DisjointSets {
  private final int[] parents;

  /** Puts each number below a size in a set of its own. */
  public DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  /** Copies some sets. */
  public DisjointSets(DisjointSets original) {
    parents = original.parents.clone();
  }

  /** Joins the sets of two members, and says whether they were two. */
  public boolean join(int one, int other) {
    int a = least(one);
    int b = least(other);
    parents[Math.max(a, b)] = Math.min(a, b);
    return a != b;
  }

  /** The sets of at least a size, each in ascending order. */
  public List<List<Integer>> sets(int leastSize) {
    Map<Integer, List<Integer>> sets = new TreeMap<>();
    for (int member = 0; member < parents.length; member++) {
      sets.computeIfAbsent(least(member), least -> new ArrayList<>()).add(member);
    }
    return sets.values().stream().filter(set -> set.size() >= leastSize).toList();
  }

  /** The least member of the set that one is in. */
  public int least(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
