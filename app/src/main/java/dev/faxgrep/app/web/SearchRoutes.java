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
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.DecodedPage;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Review;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SavedMarks;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that take a query: a body, an upload to keep, a box on a page, or a saved mark. */
final class SearchRoutes {
  /**
   * What to find.
   *
   * @param name what its hits call it
   * @param title what a report calls it
   * @param review the decisions on it, or null if it is a picture alone
   * @param rotation how far it may be turned, unless the request says
   */
  private record Query(
      String name, String title, Examples examples, @Nullable Review review, Rotation rotation) {}

  /** Reads a query's pixels, once it is its turn. */
  @FunctionalInterface
  private interface QueryReader {
    Query read(List<Decision> decisions, Fields answer) throws IOException;
  }

  /** A review may have so many times the hits of one answer, which is 40 MB of them. */
  private static final int ANSWERS_A_REVIEW = 20;

  /** What a query that came as a request's body is called in its hits. */
  private static final String UNNAMED = "upload";

  /** The id of the decision that the query of an unsaved review stands for. */
  private static final String QUERY_ID = "#query";

  private final ServedPages served;
  private final Uploads uploads;
  private final RequestQueue queries;
  private final Bodies bodies;
  private final KeptResults kept;
  private final int mostHits;
  private final int threads;

  SearchRoutes(
      ServedPages served,
      Uploads uploads,
      RequestQueue queries,
      Bodies bodies,
      KeptResults kept,
      int mostHits,
      int threads) {
    this.served = served;
    this.uploads = uploads;
    this.queries = queries;
    this.bodies = bodies;
    this.kept = kept;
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
                (decisions, answer) -> {
                  DecodedPage page = uploads.decode(body, UNNAMED, source.page());
                  page.anyDamage().ifPresent(damage -> answer.put("damage", damage));
                  Box region = source.region();
                  Scan crop = region == null ? page.scan() : page.scan().crop(region);
                  return picture(UNNAMED, Decisions.example(source, crop), decisions, parameters);
                }));
  }

  void searchSource(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    new Search(request, mostHits)
        .answer(Decisions.of(parameters), mark(parameters).orElseGet(() -> source(parameters)));
  }

  /** As {@link #searchSource}, for more decisions than a URL holds. The query is accepted too. */
  void review(Context request) throws IOException {
    Search search = new Search(request, ANSWERS_A_REVIEW * mostHits);
    Parameters parameters = new Parameters(request);
    QueryReader query = mark(parameters).orElseGet(() -> unsaved(parameters));
    bodies.read(request, body -> search.answer(Decisions.of(body), query));
  }

  /** The saved mark that the parameters name, if they do. */
  private Optional<QueryReader> mark(Parameters parameters) {
    Optional<String> id = parameters.text("markId");
    Optional<String> name = parameters.text("mark");
    if (id.isEmpty() && name.isEmpty()) {
      return Optional.empty();
    }
    if (Stream.of("file", "page", "region").anyMatch(part -> parameters.text(part).isPresent())) {
      throw new IllegalArgumentException("give mark, or file with its page and region, not both");
    }
    return Optional.of(
        (decisions, answer) -> {
          Catalogue catalogue = served.latest();
          SavedMarks marks = catalogue.marks();
          Review saved =
              id.isPresent() ? marks.reviewById(id.get()) : marks.review(name.orElseThrow());
          Review mark = decisions.isEmpty() ? saved : catalogue.review(saved, decisions);
          answer.put("mark", mark.name()).put("markId", mark.id());
          return new Query(mark.name(), mark.name(), mark.examples(), mark, mark.rotation());
        });
  }

  private QueryReader source(Parameters parameters) {
    PageReference source = parameters.source();
    return (decisions, answer) ->
        picture(source.file(), read(source, answer), decisions, parameters);
  }

  private Example read(PageReference source, Fields answer) throws IOException {
    Example crop = Decisions.example(source, served.read(source));
    served.damage(source).ifPresent(damage -> answer.put("damage", damage));
    return crop;
  }

  /** A picture alone, or with decisions the first example of a review. */
  private Query picture(String name, Example crop, List<Decision> decisions, Parameters parameters)
      throws IOException {
    if (decisions.isEmpty()) {
      return new Query(name, Handover.title(crop.place()), Examples.of(crop), null, Rotation.NONE);
    }
    if (parameters.choice("mode", Mode.SIMILAR) != Mode.SIMILAR) {
      throw new IllegalArgumentException("like and unlike need mode=similar");
    }
    return reviewOf(
        name,
        Stream.concat(Stream.of(Decision.of(Decision.Answer.YES, crop)), decisions.stream())
            .toList());
  }

  private Query reviewOf(String name, List<Decision> decisions) throws IOException {
    Review review = served.latest().review(decisions);
    return new Query(
        name,
        Handover.title(review.examples().query().place()),
        review.examples(),
        review,
        Rotation.NONE);
  }

  /**
   * A review that only its client keeps. It goes on from its other examples if its query is gone.
   */
  private QueryReader unsaved(Parameters parameters) {
    PageReference source = parameters.source();
    String by = parameters.text("by").orElse("");
    Optional<String> digest = parameters.text("digest");
    return (decisions, answer) -> {
      Catalogue catalogue = served.latest();
      Optional<Place> moved =
          Optional.ofNullable(source.region())
              .map(box -> new Place(source.file(), source.page(), box));
      List<Decision> all = new ArrayList<>(decisions);
      String lost = "the query's page is no longer in the catalogue; start from another";
      if (digest.isPresent()
          && moved.isPresent()
          && !catalogue.digests(List.of(moved.get())).containsValue(digest.get())) {
        all.add(0, first(by, moved.get(), digest, Optional.empty()));
      } else {
        try {
          Example crop = read(source, answer);
          all.add(0, first(by, crop.place(), Optional.empty(), Optional.of(crop.pixels())));
          return reviewOf(source.file(), all);
        } catch (NoSuchElementException e) {
          lost = String.valueOf(e.getMessage());
        }
      }
      try {
        Query query = reviewOf(source.file(), all);
        Review review = Objects.requireNonNull(query.review());
        answer.flag(
            "queryGone",
            review.history().stream()
                .noneMatch(d -> d.id().equals(QUERY_ID) && d.pixels().isPresent()));
        return query;
      } catch (IllegalArgumentException noExampleIsLeft) {
        throw new NoSuchElementException(lost, noExampleIsLeft);
      }
    };
  }

  /** The yes to a query, which came before all that its reviewer decided. */
  private static Decision first(
      String by, Place place, Optional<String> digest, Optional<Scan> pixels) {
    return new Decision(
        QUERY_ID,
        by,
        Optional.of(Instant.EPOCH),
        Decision.Answer.YES,
        place,
        digest,
        pixels,
        false);
  }

  /** One request's search. Its parameters are checked before its body is read or its turn comes. */
  private final class Search {
    private final Context request;
    private final int most;
    private final SearchParameters parameters;
    private final HitAnswers answers;
    private final boolean keep;

    Search(Context request, int most) {
      this.request = request;
      this.most = most;
      this.parameters = new SearchParameters(new Parameters(request), most);
      this.answers = new HitAnswers(request, parameters.mode(), mostHits);
      this.keep = new Parameters(request).flag("keep");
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
      long version = served.version();
      long pages = catalogue.pageCount();
      Fields facts = new Fields();
      // Liked and unliked places hold for this search alone, whatever others have said of them.
      Query query = reader.read(decisions.read(served, d -> d.overruling(true)), facts);
      Examples examples = query.examples();
      Review review = query.review();
      Rotation rotation = parameters.rotation(query.rotation());
      SearchOptions options =
          parameters.options().rotation(rotation).threads(threads).cancelWhen(stop);
      SearchResult result =
          review != null
              ? catalogue.search(review, options)
              : catalogue.search(examples.query().pixels(), options);
      facts.put("tookMs", (System.nanoTime() - start) / 1e6, 1);
      facts.put("pages", result.counts().getOrDefault("pages", 0L));
      facts.put("query", examples.query().place().toString());
      served.unread().ifPresent(unread -> facts.put("unread", unread));
      facts.put("turnedCopiesLikely", result.turnedCopiesLikely());
      result
          .nearest()
          .ifPresent(
              hit -> facts.put("nearest", Fields.ofHit(query.name(), hit, Mode.SIMILAR).asMap()));
      if (parameters.without()) {
        answers.sendWithout(result.hits(), catalogue, options, facts, stop);
        return;
      }
      List<Hit> hits = result.hits().subList(0, Math.min(most, result.hits().size()));
      boolean cutShort = result.cutShort() || hits.size() < result.hits().size();
      Handover.Search found =
          new Handover.Search(query.title(), examples, review, rotation, hits, cutShort);
      if (keep) {
        Map<String, Object> now = new LinkedHashMap<>(facts.asMap());
        facts.put(
            "result",
            kept.keep(
                new KeptResults.Result(query.name(), found, now, parameters, version, pages)));
      }
      answers.send(catalogue, query.name(), found, facts, parameters.handover(), stop);
    }
  }
}
