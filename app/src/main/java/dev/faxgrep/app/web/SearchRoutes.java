package dev.faxgrep.app.web;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Handover;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.Bodies;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.app.web.pages.Uploads;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.DecodedPage;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SavedMark;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The routes that take a query: a body, an upload to keep, a box on a page, or a saved mark. */
final class SearchRoutes {
  /**
   * What to find.
   *
   * @param name what its hits call it
   * @param title what a report calls it
   * @param judged whether the examples are decisions, rather than a picture alone
   * @param rotation how far it may be turned, unless the request says
   */
  private record Query(
      String name, String title, Examples examples, boolean judged, Rotation rotation) {
    static Query of(String name, Example crop, boolean judged) {
      return new Query(
          name, Handover.title(crop.place()), Examples.of(crop), judged, Rotation.NONE);
    }
  }

  /** Reads a query's pixels, once it is its turn. */
  @FunctionalInterface
  private interface QueryReader {
    Query read(Fields answer) throws IOException;
  }

  /** A review may have so many times the hits of one answer, which is 40 MB of them. */
  private static final int ANSWERS_A_REVIEW = 20;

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
    Search search = new Search(request, mostHits);
    PageReference source =
        new PageReference(UNNAMED, parameters.page("page"), parameters.box("region").orElse(null));
    bodies.read(
        request,
        body ->
            search.answer(
                Decisions.of(parameters),
                answer -> {
                  DecodedPage page = uploads.decode(body, UNNAMED, source.page());
                  page.damage().ifPresent(damage -> answer.put("damage", damage));
                  Box region = source.region();
                  Scan crop = region == null ? page.scan() : page.scan().crop(region);
                  return Query.of(UNNAMED, Decisions.example(source, crop), false);
                }));
  }

  void searchSource(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    new Search(request, mostHits).answer(Decisions.of(parameters), named(parameters, false));
  }

  /** As {@link #searchSource}, for more decisions than a URL holds. The query is accepted too. */
  void review(Context request) throws IOException {
    Search search = new Search(request, ANSWERS_A_REVIEW * mostHits);
    QueryReader query = named(new Parameters(request), true);
    bodies.read(request, body -> search.answer(Decisions.of(body), query));
  }

  /** The saved mark that the parameters name, or else their source. */
  private QueryReader named(Parameters parameters, boolean judged) {
    Optional<String> name = parameters.text("mark");
    if (name.isEmpty()) {
      PageReference source = parameters.source();
      return answer ->
          Query.of(source.file(), Decisions.example(source, served.read(source)), judged);
    }
    if (Stream.of("file", "page", "region").anyMatch(part -> parameters.text(part).isPresent())) {
      throw new IllegalArgumentException("give mark, or file with its page and region, not both");
    }
    return answer -> {
      SavedMark mark = served.latest().marks().get(name.get());
      return new Query(mark.name(), mark.name(), mark.examples(), true, mark.rotation());
    };
  }

  /** One request's search. Its parameters are checked before its body is read or its turn comes. */
  private final class Search {
    private final Context request;
    private final int most;
    private final SearchParameters parameters;
    private final HitAnswers answers;

    Search(Context request, int most) {
      this.request = request;
      this.most = most;
      this.parameters = new SearchParameters(new Parameters(request), most);
      this.answers = new HitAnswers(request, parameters.mode(), mostHits);
    }

    void answer(Decisions decisions, QueryReader reader) throws IOException {
      queries.pass(
          parameters.mode() == Mode.APPROX,
          new ClientConnection(request)::isGone,
          stop -> {
            run(decisions, reader, stop);
            return request;
          });
    }

    private void run(Decisions decisions, QueryReader reader, BooleanSupplier stop)
        throws IOException {
      long start = System.nanoTime();
      Catalogue catalogue = served.latest();
      Fields facts = new Fields();
      Query query = reader.read(facts);
      if (!query.judged() && !decisions.isEmpty() && parameters.mode() != Mode.SIMILAR) {
        throw new IllegalArgumentException("like and unlike need mode=similar");
      }
      boolean judged = query.judged() || !decisions.isEmpty();
      Examples examples = decisions.cut(served).applyTo(query.examples());
      Rotation rotation = parameters.rotation(query.rotation());
      SearchOptions options =
          parameters.options().rotation(rotation).threads(threads).cancelWhen(stop);
      SearchResult result =
          judged
              ? catalogue.search(examples, options)
              : catalogue.search(examples.query().pixels(), options);
      facts.put("tookMs", (System.nanoTime() - start) / 1e6, 1);
      facts.put("pages", result.counts().getOrDefault("pages", 0L));
      facts.put("query", examples.query().place().toString());
      facts.put("turnedCopiesLikely", result.turnedCopiesLikely());
      result
          .nearest()
          .ifPresent(
              hit -> facts.put("nearest", Fields.ofHit(query.name(), hit, Mode.SIMILAR).asMap()));
      List<Hit> hits = result.hits().subList(0, Math.min(most, result.hits().size()));
      boolean cutShort = result.cutShort() || hits.size() < result.hits().size();
      Handover.Search found =
          new Handover.Search(query.title(), examples, judged, rotation, hits, cutShort);
      answers.send(catalogue, query.name(), found, facts, parameters.handover(), stop);
    }
  }
}
