package dev.faxgrep.app.output;

import dev.faxgrep.search.Caveat;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.Edit;
import dev.faxgrep.search.PageDiff;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The results of a diff as {@link Fields}, for the command and the HTTP API alike. */
public final class DiffFields {
  /** The names in all of them that CSV has. */
  static final List<String> COLUMNS =
      List.of("type", "kind", "page", "pageB", "x", "y", "width", "height", "number", "reason");

  private DiffFields() {}

  /** The changes on a pair of pages. Those that share an edit give the number of its first. */
  public static Map<Change, Fields> ofChanges(PageDiff page) {
    Map<Change, Fields> all = new TreeMap<>(Comparator.comparingInt(Change::number));
    for (Edit edit : page.edits()) {
      for (Change change : edit.changes()) {
        Fields fields = Fields.ofType("change").put("kind", word(change.kind()));
        withPages(fields, page).box(change.box()).put("number", change.number());
        all.put(change, edit.changes().size() > 1 ? fields.put("edit", edit.number()) : fields);
      }
    }
    return all;
  }

  /** A part of a page where an edit may have been missed. */
  public static Fields of(Caveat caveat) {
    return Fields.ofType("caveat")
        .put("reason", word(caveat.reason()))
        .put("page", caveat.pageA())
        .put("pageB", caveat.pageB())
        .box(caveat.box())
        .put("message", caveat.reason().message());
  }

  /** Adds the numbers that a page has in the two revisions, and any damage. */
  public static Fields withPages(Fields fields, PageDiff page) {
    if (page.pageA() > 0) {
      fields.put("page", page.pageA());
    }
    if (page.pageB() > 0) {
      fields.put("pageB", page.pageB());
    }
    page.damage().ifPresent(damage -> fields.put("damage", damage));
    return fields;
  }

  /** What is wrong with either of two things that are compared, as one sentence. */
  public static Optional<String> damage(Optional<String> inA, Optional<String> inB) {
    return Stream.concat(inA.map("A: "::concat).stream(), inB.map("B: "::concat).stream())
        .reduce((a, b) -> a + "; " + b);
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
