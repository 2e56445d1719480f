package dev.faxgrep.app.web;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Handover;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.Recent;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.app.web.pages.Uploads;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Review;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.UUID;

/**
 * The results that clients have on their screens. A download is made from one of these, and not
 * from a second search, whose catalogue or decisions could be others by then.
 */
final class KeptResults {
  /**
   * One search, and all that it takes to answer with it again.
   *
   * @param query what its hits call the query
   * @param facts what a JSON answer says besides the hits
   * @param version that of the catalogue which was searched
   * @param pages how many that catalogue had
   */
  record Result(
      String query,
      Handover.Search found,
      Map<String, Object> facts,
      SearchParameters parameters,
      long version,
      long pages) {}

  /** Thousands of usual results, or one of the longest. */
  private static final long MOST_BYTES = 48 << 20;

  private static final int BYTES_A_HIT = 200;

  private final Recent<String, Result> results = new Recent<>(MOST_BYTES, KeptResults::bytes);
  private final ServedPages served;
  private final RequestQueue queries;
  private final int mostInJson;

  KeptResults(ServedPages served, RequestQueue queries, int mostInJson) {
    this.served = served;
    this.queries = queries;
    this.mostInJson = mostInJson;
  }

  /** Keeps a result, and returns what its client is told of that. */
  Map<String, Object> keep(Result result) {
    String id = UUID.randomUUID().toString();
    results.put(id, result);
    return new Fields()
        .put("id", id)
        .put("version", result.version)
        .put("pages", result.pages)
        .asMap();
  }

  void send(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    Result result = results.get(parameters.text("id").orElse(""));
    if (result == null) {
      throw new NoSuchElementException("the server no longer has that result; search again");
    }
    HitAnswers answers = new HitAnswers(request, result.parameters.mode(), mostInJson);
    Handover handover = result.parameters.handover();
    parameters.text("pathName").ifPresent(handover::callPath);
    Fields facts = new Fields();
    result.facts.forEach(facts::put);
    queries.pass(
        new ClientConnection(request)::isGone,
        stop -> {
          Catalogue catalogue = served.latest();
          if (parameters.flag("without")) {
            answers.sendWithout(
                allSure(result), catalogue, result.parameters.options(), facts, stop);
            return request;
          }
          if (served.version() != result.version) {
            handover.noteChangeSince(result.pages);
          }
          answers.send(catalogue, result.query, result.found, facts, handover, stop);
          return request;
        });
  }

  /** The hits that count, if they are all there are: a file that was not searched may have one. */
  private List<Hit> allSure(Result result) {
    Handover.Search found = result.found;
    List<Hit> sure =
        found.hits().stream().filter(hit -> hit.confident() || found.disputes(hit)).toList();
    if (served.version() != result.version) {
      throw new NoSuchElementException("the catalogue has changed since that result; search again");
    }
    if (found.cutShort() && sure.size() == found.hits().size()) {
      throw new IllegalArgumentException(
          "that result lacks some confident hits; use faxgrep search -L");
    }
    return sure;
  }

  private static long bytes(Result result) {
    Review review = result.found.review();
    long crops =
        review == null
            ? Uploads.bytes(result.found.examples().query().pixels().image())
            : review.history().stream()
                .flatMap(decision -> decision.pixels().stream())
                .mapToLong(crop -> Uploads.bytes(crop.image()))
                .sum();
    return crops + (long) BYTES_A_HIT * result.found.hits().size();
  }
}
