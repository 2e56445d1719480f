package dev.faxgrep.app.web.pages;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.SavedMark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The accepted places of all saved marks, to tell whether a discovered group is saved already. */
public final class MarksByPlace {
  /** Two boxes show one mark if they share this much of their union, however each was cut. */
  private static final double SAME_MARK = 0.3;

  private record Accepted(String mark, int page, Box box) {
    boolean shows(Place place) {
      return page == place.page() && box.overlap(place.box()) >= SAME_MARK;
    }
  }

  private final Map<String, List<Accepted>> byFile = new HashMap<>();

  /** Reads the marks as they are now. A damaged one is left out: the list of marks names it. */
  public MarksByPlace(Catalogue catalogue) throws IOException {
    for (SavedMark mark : catalogue.marks().list(damage -> {})) {
      for (Example like : mark.examples().likes()) {
        Place place = like.place();
        byFile
            .computeIfAbsent(place.file(), file -> new ArrayList<>())
            .add(new Accepted(mark.name(), place.page(), place.box()));
      }
    }
  }

  /** The name of the mark that accepts the most of these places, if one accepts any. */
  public Optional<String> mostAccepting(List<Place> places) {
    Map<String, Integer> counts = new TreeMap<>();
    for (Place place : places) {
      byFile.getOrDefault(place.file(), List.of()).stream()
          .filter(accepted -> accepted.shows(place))
          .forEach(accepted -> counts.merge(accepted.mark, 1, Integer::sum));
    }
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }
}
