package dev.faxgrep.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a review has learnt of a mark: the crops that show it, and those that only resemble it. Each
 * is also a decision on its place, which {@link Catalogue#search(Examples, SearchOptions)} obeys.
 * Immutable.
 *
 * @param likes the examples, of which the first is the query
 * @param unlikes the counter-examples
 */
public record Examples(List<Example> likes, List<Example> unlikes) {
  /** Copies the lists, and refuses to be without an example. */
  public Examples {
    likes = List.copyOf(likes);
    unlikes = List.copyOf(unlikes);
    if (likes.isEmpty()) {
      throw new IllegalArgumentException(
          "that would leave the mark with no example; give it another one first");
    }
  }

  /** A query alone. */
  public static Examples of(Example query) {
    return new Examples(List.of(query), List.of());
  }

  /** The first example, whose size and angle those of the hits are measured from. */
  public Example query() {
    return likes.get(0);
  }

  /** Says yes to a place, whatever was said of it before. */
  public Examples like(Example example) {
    return with(List.of(example), List.of());
  }

  /** Says no to a place, whatever was said of it before. */
  public Examples unlike(Example example) {
    return with(List.of(), List.of(example));
  }

  /** Says yes to some places, and then no to others. */
  public Examples with(List<Example> moreLikes, List<Example> moreUnlikes) {
    return new Examples(
        joined(likes, moreLikes, moreUnlikes),
        joined(joined(unlikes, List.of(), moreLikes), moreUnlikes, List.of()));
  }

  /** Takes back what was said of a place, if anything. */
  public Examples forget(Place place) {
    return new Examples(without(likes, place), without(unlikes, place));
  }

  /** Whether yes was said to this very place. */
  public boolean accepts(Place place) {
    return likes.stream().anyMatch(like -> like.place().equals(place));
  }

  /** One example for each place, in the order in which the places first came. */
  private static List<Example> joined(List<Example> old, List<Example> added, List<Example> taken) {
    Map<Place, Example> byPlace = new LinkedHashMap<>();
    old.forEach(example -> byPlace.put(example.place(), example));
    added.forEach(example -> byPlace.put(example.place(), example));
    taken.forEach(example -> byPlace.remove(example.place()));
    return List.copyOf(byPlace.values());
  }

  private static List<Example> without(List<Example> examples, Place place) {
    return examples.stream().filter(e -> !e.place().equals(place)).toList();
  }
}
