package dev.faxgrep.app.web;

import dev.faxgrep.app.output.DetectionList;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.Download;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Detection;
import dev.faxgrep.search.Detections;
import dev.faxgrep.search.MarkedSheets;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The routes that list detected marks, and the files that have none. */
final class DetectRoutes {
  /** Entries in an answer: a screenful by default, and never enough to hold up a thread. */
  private static final int USUAL_LISTED = 100;

  private static final int MOST_LISTED = 1000;

  private enum Format {
    JSON,
    CSV,
    PDF,
    MARKED
  }

  private final ServedPages served;
  private final RequestQueue queries;

  DetectRoutes(ServedPages served, RequestQueue queries) {
    this.served = served;
    this.queries = queries;
  }

  void marks(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    DetectionList asked = asked(parameters);
    Format format = parameters.choice("format", Format.JSON);
    boolean all = parameters.flag("all");
    queries.pass(
        new ClientConnection(request)::isGone,
        stop -> {
          Catalogue catalogue = served.latest();
          List<Detection> marks = all ? asked.in(catalogue).all() : asked.in(catalogue).confident();
          Stream<Fields> rows = marks.stream().map(DetectionList::fields);
          switch (format) {
            case JSON ->
                Answers.send(
                    request,
                    new Fields().put("total", marks.size()).put("marks", part(rows, parameters)));
            case CSV -> {
              List<String> columns = DetectionList.markColumns(catalogue.hasLabels());
              sendCsv(request, "detected.csv", stop, columns, rows);
            }
            case PDF ->
                Download.send(
                    request,
                    "detected.pdf",
                    stop,
                    out -> named(asked, parameters).report(catalogue, marks).write(catalogue, out));
            case MARKED -> sendMarked(request, stop, asked.marked(marks), catalogue);
          }
          return request;
        });
  }

  void missing(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    boolean byDocument = parameters.flag("byDocument");
    DetectionList asked = asked(parameters);
    Format format = parameters.choice("format", Format.JSON);
    queries.pass(
        new ClientConnection(request)::isGone,
        stop -> {
          Catalogue catalogue = served.latest();
          Detections.Missing missing =
              byDocument ? asked.in(catalogue).missingByDocument() : asked.in(catalogue).missing();
          Stream<Fields> rows = missing.files().stream().map(DetectionList::fields);
          switch (format) {
            case JSON ->
                Answers.send(
                    request,
                    new Fields()
                        .put("total", missing.files().size())
                        .put("files", part(rows, parameters))
                        .put("searched", missing.searched())
                        .put("unread", missing.unread().size()));
            case CSV ->
                sendCsv(
                    request, "missing.csv", stop, DetectionList.missingColumns(byDocument), rows);
            case PDF ->
                Download.send(
                    request,
                    "missing.pdf",
                    stop,
                    out ->
                        named(asked, parameters).report(catalogue, missing).write(catalogue, out));
            case MARKED ->
                sendMarked(
                    request, stop, asked.marked(DetectionList.likeliest(missing)), catalogue);
          }
          return request;
        });
  }

  /** Looks at the page's pixels, so it serves uploads and catalogues of any format alike. */
  void page(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    PageReference source = parameters.source();
    List<Detection.Kind> kinds = asked(parameters).kinds();
    boolean all = parameters.flag("all");
    Map<String, Object> facts = served.describe(source).asMap();
    List<Detection> found =
        queries.pass(
            new ClientConnection(request)::isGone,
            stop -> Detection.on(served.read(source), source.file(), source.page()));
    List<Map<String, Object>> marks =
        found.stream()
            .filter(mark -> kinds.contains(mark.kind()) && (all || mark.confident()))
            .map(mark -> withNotes(DetectionList.fields(mark), facts).asMap())
            .toList();
    Answers.send(request, new Fields().put("marks", marks));
  }

  private static Fields withNotes(Fields mark, Map<String, Object> page) {
    for (String name : List.of("label", "damage")) {
      Object note = page.get(name);
      if (note != null) {
        mark.put(name, note);
      }
    }
    return mark;
  }

  private static DetectionList asked(Parameters parameters) {
    return new DetectionList(
        parameters.choices("kind", Detection.Kind.class),
        parameters.text("path").orElse(null),
        parameters.text("text").filter(words -> !words.isBlank()).orElse(null));
  }

  /** For a report, which shows the filter as its user typed it, and not the glob made of that. */
  private static DetectionList named(DetectionList asked, Parameters parameters) {
    return parameters
        .text("pathName")
        .map(name -> new DetectionList(asked.kinds(), name, asked.text()))
        .orElse(asked);
  }

  private static List<Map<String, Object>> part(Stream<Fields> rows, Parameters parameters) {
    return rows.skip(parameters.number("offset", 0, Integer.MAX_VALUE).orElse(0))
        .limit(parameters.number("limit", 1, MOST_LISTED).orElse(USUAL_LISTED))
        .map(Fields::asMap)
        .toList();
  }

  private static void sendMarked(
      Context request, BooleanSupplier stop, MarkedSheets sheets, Catalogue catalogue)
      throws IOException {
    Download.send(request, "marked.pdf", stop, out -> sheets.write(catalogue, out));
  }

  private static void sendCsv(
      Context request, String name, BooleanSupplier stop, List<String> columns, Stream<Fields> rows)
      throws IOException {
    Download.send(request, name, stop, out -> HitAnswers.writeCsv(columns, rows.toList(), out));
  }
}
