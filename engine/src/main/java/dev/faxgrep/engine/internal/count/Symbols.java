package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.List;

/** The pictures that compete on a sheet, and the ways in which each may lie. Immutable. */
public final class Symbols {
  /**
   * One picture. A name may have several.
   *
   * @param symbol what it shows
   * @param name what it is a picture of
   * @param counterExample whether it shows what only looks like that, and must not be counted
   */
  public record Entry(Symbol symbol, String name, boolean counterExample) {}

  final Freedom freedom;
  private final List<Entry> entries;
  private final List<List<Pose>> orientations;

  /** Numbers some pictures from 0. There must be one. */
  public Symbols(List<Entry> entries, Freedom freedom) {
    this.entries = List.copyOf(entries);
    this.freedom = freedom;
    orientations = entries.stream().map(entry -> freedom.orientations(entry.symbol)).toList();
  }

  int size() {
    return entries.size();
  }

  Entry entry(int number) {
    return entries.get(number);
  }

  Symbol symbol(int number) {
    return entries.get(number).symbol;
  }

  List<Pose> orientations(int number) {
    return orientations.get(number);
  }
}
