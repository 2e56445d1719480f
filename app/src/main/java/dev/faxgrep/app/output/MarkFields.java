package dev.faxgrep.app.output;

import dev.faxgrep.search.Example;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.SavedMark;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Saved marks as {@link Fields}. */
public final class MarkFields {
  private MarkFields() {}

  /** A mark, with the counts of its examples and counter-examples. */
  public static Fields of(SavedMark mark) {
    return Fields.ofType("mark")
        .put("name", mark.name())
        .put("likes", mark.examples().likes().size())
        .put("unlikes", mark.examples().unlikes().size())
        .put("rotate", mark.rotation().name().toLowerCase(Locale.ROOT));
  }

  /** As {@link #of}, and the places of both. */
  public static Fields withPlaces(SavedMark mark) {
    return of(mark)
        .put("liked", places(mark.examples().likes()))
        .put("unliked", places(mark.examples().unlikes()));
  }

  /** A hit of a mark on a new page. */
  public static Fields found(SavedMark mark, Hit hit) {
    Fields fields = place(Fields.ofType("found").put("mark", mark.name()), hit.place());
    hit.label().ifPresent(label -> fields.put("label", label));
    return fields;
  }

  private static List<Map<String, Object>> places(List<Example> examples) {
    return examples.stream().map(example -> place(new Fields(), example.place()).asMap()).toList();
  }

  private static Fields place(Fields fields, Place place) {
    return fields.put("file", place.file()).put("page", place.page()).box(place.box());
  }
}
