package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.internal.review.Judgements;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What a {@link Counter} found: a table of sheets by symbols, and the places behind it. Immutable.
 */
public final class Count {
  /** A found place is the one that a decision is on if this share of it lies in that box. */
  private static final double INSIDE = 0.6;

  /** A decision's box may be drawn loosely: up to this many times the area of its symbol. */
  private static final int LOOSEST_BOX = 8;

  /**
   * One place.
   *
   * @param names its name. A doubtful place may have several, the likeliest first
   * @param place where it is
   * @param distance 0 for a perfect copy, and for a place that someone has decided
   * @param counted false if it is doubtful
   * @param decided whether someone has said yes to it
   */
  public record Item(
      List<String> names, Place place, double distance, boolean counted, boolean decided) {
    /** Copies the names. */
    public Item {
      names = List.copyOf(names);
    }

    /** Its name, or its likeliest. */
    public String name() {
      return names.get(0);
    }
  }

  /**
   * One page.
   *
   * @param page which it is
   * @param damage what is wrong with it, or else with its file, so that symbols may be lost
   * @param items its places, counted and doubtful, from the top down
   */
  public record Sheet(PageInfo page, Optional<String> damage, List<Item> items) {
    /** Copies the places. */
    public Sheet {
      items = List.copyOf(items);
    }

    /** How many places are counted under a name. */
    public int count(String name) {
      return (int) items.stream().filter(item -> item.counted && item.name().equals(name)).count();
    }

    /** How many places are doubtful. */
    public int doubtful() {
      return (int) items.stream().filter(item -> !item.counted).count();
    }
  }

  private final List<String> names;
  private final List<Sheet> sheets;

  /** A count of a legend's names on some sheets. */
  public Count(List<String> names, List<Sheet> sheets) {
    this.names = List.copyOf(names);
    this.sheets = List.copyOf(sheets);
  }

  /** The legend's names, in its order. */
  public List<String> names() {
    return names;
  }

  /** Every page that was looked at, those with no symbol too. */
  public List<Sheet> sheets() {
    return sheets;
  }

  /**
   * This count, of sheets as {@link Counter#find} gave them, corrected by the decisions of some
   * saved marks. An accepted place is counted and a rejected one is not. One that is disputed, or
   * accepted for two marks, is doubtful. A mark whose name is not in the count is ignored.
   */
  public Count obeying(List<Review> marks) {
    Map<String, Judgements> decisions = new LinkedHashMap<>();
    marks.forEach(mark -> decisions.put(mark.name(), mark.judgements()));
    decisions.keySet().retainAll(names);
    return new Count(names, sheets.stream().map(sheet -> corrected(sheet, decisions)).toList());
  }

  private static Sheet corrected(Sheet sheet, Map<String, Judgements> decisions) {
    List<Item> items = new ArrayList<>(sheet.items);
    Predicate<Place> here =
        place -> place.file().equals(sheet.page.file()) && place.page() == sheet.page.page();
    decisions.forEach(
        (name, judged) ->
            judged.rejected().stream().filter(here).forEach(place -> reject(items, name, place)));
    decisions.forEach(
        (name, judged) -> {
          judged.accepted().stream()
              .filter(here)
              .forEach(place -> accept(items, name, place, true));
          judged.disputed().stream()
              .filter(here)
              .forEach(place -> accept(items, name, place, false));
        });
    items.sort(
        Comparator.comparing(
            item -> item.place.box(), Comparator.comparingInt(Box::y).thenComparingInt(Box::x)));
    return new Sheet(sheet.page, sheet.damage, items);
  }

  /** Takes a name from a place. If it has another, it stays doubtful until someone says yes. */
  private static void reject(List<Item> items, String name, Place place) {
    at(items, place)
        .filter(item -> item.names.contains(name))
        .ifPresent(
            item -> {
              items.remove(item);
              List<String> rest = item.names.stream().filter(other -> !other.equals(name)).toList();
              if (!rest.isEmpty()) {
                items.add(new Item(rest, item.place, item.distance, false, false));
              }
            });
  }

  private static void accept(List<Item> items, String name, Place place, boolean agreed) {
    Optional<Item> old = at(items, place);
    old.ifPresent(items::remove);
    Optional<Item> earlier = old.filter(Item::decided);
    Set<String> names = new LinkedHashSet<>(earlier.map(Item::names).orElse(List.of()));
    names.add(name);
    boolean counted = agreed && names.size() == 1;
    items.add(new Item(List.copyOf(names), place, 0, counted, true));
  }

  /** The place that a decision's box was drawn round. */
  private static Optional<Item> at(List<Item> items, Place decided) {
    Box drawn = decided.box();
    return items.stream()
        .filter(
            item -> {
              Box box = item.place.box();
              return Judgements.isSame(drawn, box)
                  || (drawn.sharedArea(box) >= INSIDE * box.area()
                      && drawn.area() <= LOOSEST_BOX * box.area());
            })
        .max(Comparator.comparingDouble(item -> item.place.box().overlap(drawn)));
  }

  /** How many places are counted under a name, on all sheets. */
  public int total(String name) {
    return sheets.stream().mapToInt(sheet -> sheet.count(name)).sum();
  }

  /** The places of all sheets, counted and doubtful. */
  public List<Item> items() {
    return sheets.stream().flatMap(sheet -> sheet.items.stream()).toList();
  }

  /** The sheets with each place outlined in its symbol's colour, to be written as a PDF. */
  public MarkedSheets marked() {
    MarkedSheets marked = new MarkedSheets("Count");
    names.forEach(marked::name);
    sheets.forEach(sheet -> marked.sheet(sheet.page.file(), sheet.page.page()));
    for (Item item : items()) {
      if (item.counted) {
        marked.place(item.name(), item.place);
      } else {
        marked.doubtful(item.names, item.place);
      }
    }
    return marked;
  }
}
