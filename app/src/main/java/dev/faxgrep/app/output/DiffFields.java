package dev.faxgrep.app.output;

import dev.faxgrep.search.Caveat;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.PageDiff;
import java.util.List;
import java.util.Locale;

/** The results of a diff as {@link Fields}, for the command and the HTTP API alike. */
public final class DiffFields {
  /** The names in all of them that CSV has. */
  static final List<String> COLUMNS =
      List.of("type", "kind", "page", "pageB", "x", "y", "width", "height", "number", "reason");

  private DiffFields() {}

  /** A change on a pair of pages. */
  public static Fields of(Change change, PageDiff page) {
    Fields fields = Fields.ofType("change").put("kind", word(change.kind()));
    return withPages(fields, page).box(change.box()).put("number", change.number());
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

  /** Adds the numbers that a page has in the two revisions. */
  public static Fields withPages(Fields fields, PageDiff page) {
    if (page.pageA() > 0) {
      fields.put("page", page.pageA());
    }
    return page.pageB() > 0 ? fields.put("pageB", page.pageB()) : fields;
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
