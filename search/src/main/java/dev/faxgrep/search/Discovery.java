package dev.faxgrep.search;

import java.util.List;

/**
 * What recurs in a catalogue, as a {@link Discoverer} found it.
 *
 * @param kind what was looked for
 * @param groups the most telling first
 * @param pages how many pages the catalogue had then
 * @param state a digest of the files that it had then, for {@link Discoverer#isCurrent}
 */
public record Discovery(Kind kind, List<Group> groups, long pages, long state) {
  /** What can be discovered. */
  public enum Kind {
    /** Letterheads, logos, stamps and signatures. */
    MARKS,

    /** Pages that are the same sheet: identical, converted, scanned again or faxed. */
    DUPLICATES
  }

  /**
   * The copies of one thing.
   *
   * @param places at least two, the best picture first.
   * @param turned whether they lie at several angles, so that a search needs {@link Rotation#ANY}
   */
  public record Group(List<Place> places, boolean turned) {
    /** Copies that are all upright. */
    public Group(List<Place> places) {
      this(places, false);
    }

    /** Keeps a copy of the list. */
    public Group {
      places = List.copyOf(places);
    }
  }

  /** Is told how far a discovery is, by one thread at a time. */
  @FunctionalInterface
  public interface Progress {
    /**
     * Says that {@code done} of the {@code total} items of a step, such as "Reading pages", are.
     */
    void report(String step, long done, long total);
  }

  /** Keeps a copy of the list. */
  public Discovery {
    groups = List.copyOf(groups);
  }

  /**
   * The first {@code top} groups, or all for 0, of those with at least {@code minCopies} places.
   */
  public List<Group> select(int top, int minCopies) {
    if (top < 0 || minCopies < 2) {
      throw new IllegalArgumentException(
          top < 0
              ? "the number of groups must be 0, for all, or more; not " + top
              : "what recurs has at least 2 copies, not " + minCopies);
    }
    return groups.stream()
        .filter(group -> group.places.size() >= minCopies)
        .limit(top == 0 ? Long.MAX_VALUE : top)
        .toList();
  }
}
