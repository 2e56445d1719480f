package dev.faxgrep.search.internal.discover;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Union-find on the numbers from 0. A set is known by its least member. */
final class DisjointSets {
  private final int[] parents;

  DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  DisjointSets(DisjointSets original) {
    parents = original.parents.clone();
  }

  /** Joins the sets of two members, and says whether they were two. */
  boolean join(int one, int other) {
    int a = least(one);
    int b = least(other);
    parents[Math.max(a, b)] = Math.min(a, b);
    return a != b;
  }

  /** The sets of at least a size, each in ascending order. */
  List<List<Integer>> sets(int leastSize) {
    Map<Integer, List<Integer>> sets = new TreeMap<>();
    for (int member = 0; member < parents.length; member++) {
      sets.computeIfAbsent(least(member), least -> new ArrayList<>()).add(member);
    }
    return sets.values().stream().filter(set -> set.size() >= leastSize).toList();
  }

  private int least(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
