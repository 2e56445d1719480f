package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.count.Symbol;
import dev.faxgrep.engine.internal.count.Symbols.Entry;
import dev.faxgrep.search.internal.count.Twins;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The symbols to count, each with a name and one or more pictures. Immutable: each addition returns
 * a longer legend. A {@link Counter} counts them.
 *
 * <p>A picture is a crop round one symbol. Wires may run into it, and it may have a number inside.
 */
public final class Legend {
  /** The most pictures in a legend. The time of a count grows with them. */
  private static final int MOST_PICTURES = 500;

  /** How many of a mark's latest accepted places are pictures too, and of its rejected ones. */
  private static final int LESSONS = 3;

  private final List<Entry> entries;
  private final List<Review> marks;

  /** A legend with no symbols yet. */
  public Legend() {
    this(List.of(), List.of());
  }

  private Legend(List<Entry> entries, List<Review> marks) {
    if (entries.size() > MOST_PICTURES) {
      throw new IllegalArgumentException(
          "a legend has at most " + MOST_PICTURES + " pictures; count its symbols in parts");
    }
    this.entries = entries;
    this.marks = marks;
  }

  /**
   * Adds a picture. Under a name that the legend has, it is another form of that symbol.
   *
   * @throws IllegalArgumentException if the name is not one line, or the picture is blank, tiny or
   *     far more than a symbol
   */
  public Legend with(String name, Scan picture) {
    Entry entry = new Entry(new Symbol(picture), SavedMark.oneLine(name, "a symbol's name"), false);
    return new Legend(Stream.concat(entries.stream(), Stream.of(entry)).toList(), marks);
  }

  /**
   * Adds a saved mark under its name. A count obeys its decisions, and learns from the latest: an
   * accepted place that differs from the first picture is another form of the symbol, and the
   * copies of a rejected one that differs are not counted.
   *
   * @throws IllegalArgumentException if its first picture is tiny or far more than a symbol
   */
  public Legend with(Review mark) throws IOException {
    // A legend's own drawing of a symbol may be rejected so as not to be counted, and still shows
    // it.
    Scan first = mark.formerQuery().pixels();
    boolean retracted =
        mark.places().stream().noneMatch(judged -> judged.pixels().equals(Optional.of(first)));
    Scan picture = retracted ? mark.examples().query().pixels() : first;
    List<Entry> longer;
    try {
      longer = new ArrayList<>(with(mark.name(), picture).entries);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(mark.name() + ": " + e.getMessage(), e);
    }
    Symbol own = longer.get(longer.size() - 1).symbol();
    for (boolean against : new boolean[] {false, true}) {
      List<Example> all = against ? mark.examples().unlikes() : mark.examples().likes();
      for (Example lesson : all.subList(Math.max(0, all.size() - LESSONS), all.size())) {
        Optional<Symbol> symbol = Symbol.in(lesson.pixels());
        if (symbol.isPresent()
            && !lesson.pixels().equals(picture)
            && !Twins.isCopy(own, lesson.pixels())) {
          longer.add(new Entry(symbol.get(), mark.name(), against));
        }
      }
    }
    return new Legend(List.copyOf(longer), Stream.concat(marks.stream(), Stream.of(mark)).toList());
  }

  /** The names, each once, in the order in which they were added. */
  public List<String> names() {
    return entries.stream().map(Entry::name).distinct().toList();
  }

  List<Entry> entries() {
    return entries;
  }

  /** The saved marks among its symbols. */
  public List<Review> marks() {
    return marks;
  }
}
