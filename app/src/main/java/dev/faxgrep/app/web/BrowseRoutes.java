package dev.faxgrep.app.web;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.Bodies;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.Download;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.http.ServerLimits;
import dev.faxgrep.app.web.pages.Frame;
import dev.faxgrep.app.web.pages.PictureAnswers;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Report;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The routes that list pages and show them. */
final class BrowseRoutes {

  /** Pages in an answer: a screenful by default, and never enough to hold up a thread. */
  private static final int USUAL_LISTED = 100;

  private static final int MOST_LISTED = 1000;

  private final ServedPages served;
  private final PictureAnswers pictures;
  private final RequestQueue queries;
  private final Bodies bodies;
  private final ServerLimits limits;
  private final boolean writable;

  BrowseRoutes(
      ServedPages served,
      PictureAnswers pictures,
      RequestQueue queries,
      Bodies bodies,
      ServerLimits limits,
      boolean writable) {
    this.served = served;
    this.pictures = pictures;
    this.queries = queries;
    this.bodies = bodies;
    this.limits = limits;
    this.writable = writable;
  }

  void catalogue(Context request) throws IOException {
    Catalogue catalogue = served.latest();
    Fields most =
        new Fields()
            .put("uploadBytes", limits.uploadBytes())
            .put("uploadPixels", limits.uploadPixels())
            .put("hits", limits.hits())
            .put("querySeconds", limits.queryTime().toSeconds())
            .put("running", limits.running())
            .put("waiting", limits.waiting());
    Answers.send(
        request,
        new Fields()
            .put("pages", catalogue.pageCount())
            .put("hasText", catalogue.hasText())
            .put("detects", catalogue.detections().areStored())
            .put("writable", writable)
            .put("version", served.version())
            .put("running", queries.running())
            .put("waiting", queries.waiting())
            .put("receiving", bodies.held())
            .put("limits", most.asMap()));
  }

  /** Lists from a given page on, so the cost does not grow with how far into the archive it is. */
  void pages(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    String from = parameters.text("from").orElse("");
    int fromPage = parameters.page("fromPage");
    int limit = parameters.number("limit", 1, MOST_LISTED).orElse(USUAL_LISTED);
    Catalogue catalogue = served.latest();
    List<Map<String, Object>> listed = new ArrayList<>();
    try (Stream<FileInfo> files = catalogue.filesFrom(from, parameters.text("path").orElse("**"))) {
      for (Iterator<FileInfo> rest = files.iterator(); listed.size() <= limit && rest.hasNext(); ) {
        List<PageInfo> pages = catalogue.pages(rest.next().file());
        pages.stream()
            .filter(page -> page.page() >= fromPage || !page.file().equals(from))
            .limit(limit + 1L - listed.size())
            .forEach(
                page ->
                    listed.add(ServedPages.describe(page, ServedPages.lastNumber(pages)).asMap()));
      }
    }
    Fields answer = new Fields().put("pages", listed.subList(0, Math.min(limit, listed.size())));
    Answers.send(request, listed.size() > limit ? answer.put("next", listed.get(limit)) : answer);
  }

  void page(Context request) throws IOException {
    PageReference source = new Parameters(request).source();
    Fields facts = served.describe(source);
    if (source.region() != null) {
      BooleanSupplier gone = new ClientConnection(request)::isGone;
      facts.put("ink", queries.pass(gone, stop -> served.read(source).image().ink()));
    }
    Answers.send(request, facts);
  }

  void image(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    PageReference source = parameters.source();
    Frame wanted = Frame.of(parameters);
    boolean upright = parameters.flag("upright");
    pictures.send(
        request,
        served.version(source),
        stop -> wanted.draw(upright ? served.readUpright(source) : served.read(source)));
  }

  /** Answers with one page of the catalogue as a PDF, with its very pixels. */
  void file(Context request) throws IOException {
    PageReference source = new Parameters(request).source();
    queries.pass(
        new ClientConnection(request)::isGone,
        stop -> {
          Catalogue catalogue = served.latest();
          Box whole = catalogue.read(source.file(), source.page()).image().bounds();
          List<Place> page = List.of(new Place(source.file(), source.page(), whole));
          Download.send(request, ".pdf", stop, out -> Report.writePages(catalogue, page, out));
          return request;
        });
  }
}
