package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.app.flags.Notation;
import dev.faxgrep.app.output.CsvTable;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.Bodies;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.app.web.pages.Uploads;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.DecodedPage;
import dev.faxgrep.search.ErrorBudget;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The routes that take a query: as a body, as an upload to keep, or as a box on a page. */
final class SearchRoutes {
  private enum Format {
    JSON,
    CSV
  }

  /** Reads a query's pixels, once it is its turn. */
  @FunctionalInterface
  private interface QueryReader {
    Scan read(Fields answer) throws IOException;
  }

  /** What a query that came as a request's body is called in its hits. */
  private static final String UNNAMED = "upload";

  private final ServedPages served;
  private final Uploads uploads;
  private final RequestQueue queries;
  private final Bodies bodies;
  private final int mostHits;
  private final int threads;

  SearchRoutes(
      ServedPages served,
      Uploads uploads,
      RequestQueue queries,
      Bodies bodies,
      int mostHits,
      int threads) {
    this.served = served;
    this.uploads = uploads;
    this.queries = queries;
    this.bodies = bodies;
    this.mostHits = mostHits;
    this.threads = threads;
  }

  void upload(Context request) throws IOException {
    String name = new Parameters(request).text("name").orElse(UNNAMED);
    bodies.read(
        request,
        body -> {
          PageReference first =
              queries.pass(new ClientConnection(request)::isGone, stop -> uploads.add(body, name));
          Answers.send(request.status(HttpStatus.CREATED), served.describe(first));
        });
  }

  void searchBody(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    SearchOptions options = options(parameters);
    int page = parameters.page("page");
    Optional<Box> region = parameters.box("region");
    bodies.read(
        request,
        body ->
            search(
                request,
                UNNAMED,
                options,
                answer -> {
                  DecodedPage query = uploads.decode(body, UNNAMED, page);
                  query.damage().ifPresent(d -> answer.put("damage", d));
                  return region.map(query.scan()::crop).orElse(query.scan());
                }));
  }

  void searchSource(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    PageReference source = parameters.source();
    search(request, source.file(), options(parameters), answer -> served.read(source));
  }

  private SearchOptions options(Parameters parameters) {
    Mode mode = parameters.choice("mode", Mode.SIMILAR);
    Optional<ErrorBudget> maxErrors = parameters.optional("maxErrors", ErrorBudget::parse);
    Optional<EditCosts> costs = parameters.optional("costs", Notation::costs);
    if (mode != Mode.APPROX && (maxErrors.isPresent() || costs.isPresent())) {
      throw new IllegalArgumentException("maxErrors and costs need mode=approx");
    }
    SearchOptions options =
        new SearchOptions(mode)
            .threads(threads)
            .rotation(parameters.choice("rotate", Rotation.NONE))
            .maxErrors(maxErrors.orElse(ErrorBudget.DEFAULT))
            .costs(costs.orElse(EditCosts.UNIT));
    options = parameters.text("path").map(options::path).orElse(options);
    options = parameters.text("text").filter(w -> !w.isBlank()).map(options::text).orElse(options);
    return parameters
        .number("top", 0, mostHits)
        .map(top -> top == 0 ? mostHits : top)
        .map(options::top)
        .orElse(options);
  }

  private void search(Context request, String query, SearchOptions options, QueryReader reader)
      throws IOException {
    Format format = new Parameters(request).choice("format", Format.JSON);
    Fields answer = new Fields();
    SearchResult result =
        queries.pass(
            options.mode() == Mode.APPROX,
            new ClientConnection(request)::isGone,
            stop -> {
              long start = System.nanoTime();
              SearchResult found =
                  served.latest().search(reader.read(answer), options.cancelWhen(stop));
              answer.put("tookMs", (System.nanoTime() - start) / 1e6, 1);
              return found;
            });
    List<Fields> hits =
        result.hits().stream()
            .limit(mostHits)
            .map(hit -> Fields.ofHit(query, hit, options.mode()))
            .toList();
    boolean cutShort = result.cutShort() || hits.size() < result.hits().size();
    if (format == Format.CSV) {
      sendCsv(
          request.header("Faxgrep-Cut-Short", "" + cutShort),
          hits,
          Fields.hitColumns(options.mode(), served.latest().hasLabels()));
    } else {
      answer.put("cutShort", cutShort).put("hits", hits.stream().map(Fields::asMap).toList());
      Answers.send(request, answer);
    }
  }

  /** The byte-order mark tells a spreadsheet that the names are in UTF-8. */
  private static void sendCsv(Context request, List<Fields> hits, List<String> columns) {
    StringBuilder text = new StringBuilder("\uFEFF");
    hits.forEach(new CsvTable(text, columns)::write);
    request
        .contentType("text/csv; charset=utf-8")
        .header("Content-Disposition", "attachment; filename=\"hits.csv\"")
        .result(text.toString().getBytes(UTF_8));
  }
}
