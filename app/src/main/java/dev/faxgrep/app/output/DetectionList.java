package dev.faxgrep.app.output;

import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Detection;
import dev.faxgrep.search.Detections;
import dev.faxgrep.search.MarkedSheets;
import dev.faxgrep.search.Report;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A question about detected marks, and the forms of its answer, for the command and the server.
 *
 * @param kinds the kinds of mark; none stands for all
 * @param path a glob of files
 * @param text words of pages
 */
public record DetectionList(
    List<Detection.Kind> kinds, @Nullable String path, @Nullable String text) {

  /** Puts the kinds in their order, each once. */
  public DetectionList {
    kinds =
        kinds.isEmpty()
            ? List.of(Detection.Kind.values())
            : kinds.stream().distinct().sorted().toList();
  }

  /** The marks that are asked for. */
  public Detections in(Catalogue catalogue) {
    Detections marks = catalogue.detections().kinds(kinds);
    marks = path == null ? marks : marks.path(path);
    return text == null ? marks : marks.text(text);
  }

  /** The kinds in words, as in "signature or stamp". */
  public String kindsInWords() {
    return kinds.stream().map(Object::toString).collect(Collectors.joining(" or "));
  }

  /** The columns of a CSV of marks. The label is there if the catalogue has labels. */
  public static List<String> markColumns(boolean labelled) {
    String columns = "kind file page x y width height score confident";
    return List.of((labelled ? columns + " label" : columns).split(" "));
  }

  /** The columns of a CSV of the files or documents that have no mark. */
  public static List<String> missingColumns(boolean byDocument) {
    return List.of(((byDocument ? "document " : "") + "file pages doubtful").split(" "));
  }

  /** A mark's fields. */
  public static Fields fields(Detection mark) {
    Fields fields =
        Fields.ofType("detected")
            .put("kind", mark.kind().toString())
            .put("file", mark.place().file())
            .put("page", mark.place().page())
            .box(mark.place().box())
            .put("score", mark.score(), 6)
            .put("confident", mark.confident());
    mark.label().ifPresent(label -> fields.put("label", label));
    mark.damage().ifPresent(damage -> fields.put("damage", damage));
    return fields;
  }

  /** The fields of a file that has no mark. */
  public static Fields fields(Detections.Unmarked file) {
    Fields fields =
        Fields.ofDocument(file.document(), file.file())
            .put("pages", file.pages())
            .put("doubtful", file.doubtful());
    file.likeliest().ifPresent(mark -> fields.put("likeliest", fields(mark).asMap()));
    file.damage().ifPresent(damage -> fields.put("damage", damage));
    return fields;
  }

  /** A report with a section for each kind, and one for its doubtful places if there are any. */
  public Report report(Catalogue catalogue, List<Detection> marks) throws IOException {
    Report report = start("Detected marks", catalogue);
    for (Detection.Kind kind : kinds) {
      List<Detection> sure = new ArrayList<>();
      List<Detection> doubtful = new ArrayList<>();
      marks.stream()
          .filter(mark -> mark.kind() == kind)
          .forEach(mark -> (mark.confident() ? sure : doubtful).add(mark));
      report.detections(heading("Confident " + kind + "s", sure), sure);
      if (!doubtful.isEmpty()) {
        report.detections(heading("Doubtful " + kind + "s", doubtful), doubtful);
      }
    }
    return report;
  }

  /** A report of the files that have no mark, with the likeliest place of those that have one. */
  public Report report(Catalogue catalogue, Detections.Missing missing) throws IOException {
    List<String> plain =
        missing.files().stream()
            .filter(file -> file.doubtful() == 0)
            .map(file -> file.document().map(first -> first + ": ").orElse("") + file.file())
            .toList();
    List<Detection> likeliest = likeliest(missing);
    Report report =
        start("Files with no " + kindsInWords(), catalogue)
            .setting("Looked at", Terminal.count(missing.searched(), "file"))
            .files(heading("With nothing like one", plain), plain)
            .detections(heading("With a doubtful place", likeliest), likeliest);
    List<String> unread = missing.unread();
    return unread.isEmpty() ? report : report.files(heading("Could not be read", unread), unread);
  }

  /** The pages of some marks, with each outlined in the colour of its kind. */
  public MarkedSheets marked(List<Detection> marks) {
    MarkedSheets sheets = new MarkedSheets("Detected marks");
    kinds.forEach(kind -> sheets.name(kind.toString()));
    for (Detection mark : marks) {
      if (mark.confident()) {
        sheets.place(mark.kind().toString(), mark.place());
      } else {
        sheets.doubtful(List.of(mark.kind().toString()), mark.place());
      }
    }
    return sheets;
  }

  /** The likeliest place of each of those files that has one. */
  public static List<Detection> likeliest(Detections.Missing missing) {
    return missing.files().stream().flatMap(file -> file.likeliest().stream()).toList();
  }

  private Report start(String title, Catalogue catalogue) throws IOException {
    Report report = new Report(title);
    if (path != null) {
      report.setting("Only in paths", path);
    }
    if (text != null) {
      report.setting("Only with the words", text);
    }
    return report
        .setting("Catalogue", Terminal.count(catalogue.pageCount(), "page"))
        .setting("Date", LocalDate.now(ZoneId.systemDefault()).toString());
  }

  private static String heading(String name, List<?> entries) {
    return String.format(Locale.ROOT, "%s (%,d)", name, entries.size());
  }
}
