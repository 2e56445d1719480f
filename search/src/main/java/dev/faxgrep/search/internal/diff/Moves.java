package dev.faxgrep.search.internal.diff;

import static dev.faxgrep.engine.internal.diff.PagePairing.NONE;

import dev.faxgrep.engine.internal.diff.Sketch;
import dev.faxgrep.search.internal.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Pairs the pages that a walk through two files in order left without a good partner. Each such
 * page of A is compared with the few of B whose sketches are most like its own.
 */
final class Moves {

  /**
   * The least likeness of two revisions of one page, where their order does not speak for it. Two
   * sheets that share only a frame and a title block have less.
   */
  static final double SAME_PAGE = 0.8;

  /** The pages of B that each page of A is compared with, at most. */
  private static final int TRIES = 3;

  /** The pages of two files, counted from 0. */
  interface Pages {
    /** 1 for pages that are the same, down to 0. It is asked from several threads at once. */
    double likenessOf(Slot pair) throws IOException;

    Sketch sketchOfA(int page) throws IOException;

    Sketch sketchOfB(int page) throws IOException;
  }

  /** Two pages, or one and {@code NONE}. */
  record Slot(int a, int b) {
    boolean isPair() {
      return a != NONE && b != NONE;
    }

    boolean crosses(Slot other) {
      return isPair() && other.isPair() && (a < other.a) != (b < other.b);
    }
  }

  private record Match(Slot pair, double likeness) {}

  private final List<Slot> slots = new ArrayList<>();
  private final Set<Slot> moved = new HashSet<>();

  /**
   * Mends a walk.
   *
   * @param loose those of its slots whose pages may have a better partner
   */
  Moves(List<Slot> walk, List<Slot> loose, Pages pages, int threads) throws IOException {
    Map<Integer, Slot> byB = new HashMap<>();
    Set<Integer> takenA = new HashSet<>();
    for (Match match : matches(loose, pages, threads)) {
      if (!byB.containsKey(match.pair.b) && takenA.add(match.pair.a)) {
        byB.put(match.pair.b, match.pair);
      }
    }
    for (Slot slot : walk) {
      Slot rest =
          new Slot(
              takenA.contains(slot.a) ? NONE : slot.a, byB.containsKey(slot.b) ? NONE : slot.b);
      if (rest.a != NONE || rest.b != NONE) {
        slots.add(rest);
      }
      if (byB.containsKey(slot.b)) {
        slots.add(byB.get(slot.b));
      }
    }
    Set<Slot> found = new HashSet<>(byB.values());
    List<Slot> inOrder = new ArrayList<>(slots.stream().filter(s -> !found.contains(s)).toList());
    for (Slot pair : slots.stream().filter(found::contains).toList()) {
      (inOrder.stream().anyMatch(pair::crosses) ? moved : inOrder).add(pair);
    }
  }

  /** Every page once. A pair stands where B has its page. */
  List<Slot> slots() {
    return slots;
  }

  /** Whether a pair is out of order with those that stayed. */
  boolean isMoved(Slot pair) {
    return moved.contains(pair);
  }

  /** The pairs that are one page, the likest first. */
  private static List<Match> matches(List<Slot> loose, Pages pages, int threads)
      throws IOException {
    List<Slot> withA = loose.stream().filter(slot -> slot.a != NONE).toList();
    List<Slot> withB = loose.stream().filter(slot -> slot.b != NONE).toList();
    if (withA.isEmpty() || withB.isEmpty() || loose.size() == 1) {
      return List.of();
    }
    Map<Integer, Sketch> sketches = new HashMap<>();
    for (Slot slot : withB) {
      sketches.put(slot.b, pages.sketchOfB(slot.b));
    }
    List<Match> matches = Collections.synchronizedList(new ArrayList<>());
    Parallel.Task task =
        index -> {
          Slot slot = withA.get(index);
          for (Slot pair : candidates(slot, pages.sketchOfA(slot.a), sketches)) {
            double likeness = pages.likenessOf(pair);
            if (likeness >= SAME_PAGE) {
              matches.add(new Match(pair, likeness));
            }
          }
        };
    Parallel.forEach(threads, withA.size(), () -> task);
    matches.sort(
        Comparator.comparingDouble((Match match) -> -match.likeness)
            .thenComparingInt(match -> match.pair.a)
            .thenComparingInt(match -> match.pair.b));
    return matches;
  }

  private static List<Slot> candidates(Slot slot, Sketch sketch, Map<Integer, Sketch> inB) {
    return inB.entrySet().stream()
        .filter(other -> other.getKey() != slot.b)
        .map(o -> new Match(new Slot(slot.a, o.getKey()), sketch.resemblance(o.getValue())))
        .sorted(
            Comparator.comparingDouble((Match match) -> -match.likeness)
                .thenComparingInt(match -> match.pair.b))
        .limit(TRIES)
        .map(Match::pair)
        .toList();
  }
}
