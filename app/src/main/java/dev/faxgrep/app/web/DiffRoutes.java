package dev.faxgrep.app.web;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.Frame;
import dev.faxgrep.app.web.pages.PictureAnswers;
import dev.faxgrep.app.web.pages.Recent;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.app.web.pages.Uploads;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.Diff;
import dev.faxgrep.search.OverlayColour;
import dev.faxgrep.search.ScaledPicture;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** The routes that list the changes between two pages, and draw them over the first. */
final class DiffRoutes {
  private record Pair(PageReference a, PageReference b) {}

  /** What a pair came to, in some version of the catalogue. */
  private record Outcome(long version, Diff diff) {
    long bytes() {
      return diff.changes().stream().mapToLong(change -> Uploads.bytes(diff.ink(change))).sum();
    }
  }

  /** Outcomes are kept because every tile of an overlay needs its own. */
  private final Recent<Pair, Outcome> outcomes = new Recent<>(16 << 20, Outcome::bytes);

  private final ServedPages served;
  private final PictureAnswers pictures;
  private final RequestQueue queries;

  DiffRoutes(ServedPages served, PictureAnswers pictures, RequestQueue queries) {
    this.served = served;
    this.pictures = pictures;
    this.queries = queries;
  }

  void changes(Context request) throws IOException {
    served.latest();
    Pair pair = pair(new Parameters(request));
    Outcome outcome = outcome(request, pair, served.version());
    List<Map<String, Object>> changes =
        outcome.diff.changes().stream()
            .map(
                change ->
                    Fields.ofType("change")
                        .put("kind", Parameters.word(change.kind()))
                        .put("page", pair.a.page())
                        .box(change.box())
                        .asMap())
            .toList();
    Answers.send(
        request,
        new Fields()
            .put("status", Parameters.word(outcome.diff.pages().get(0).status()))
            .put("changes", changes));
  }

  void image(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    Pair pair = pair(parameters);
    Frame wanted = Frame.of(parameters);
    Optional<Box> asked = parameters.box("region");
    // The tiles go with the list that the client has, even while other files are being indexed.
    Diff diff = outcome(request, pair, Long.MIN_VALUE).diff;
    pictures.send(
        request,
        stop -> {
          Scan page =
              served.read(new PageReference(pair.a.file(), pair.a.page(), asked.orElse(null)));
          Box region = asked.orElse(page.image().bounds());
          ScaledPicture picture = wanted.around(region, page.resolution()).blank(region);
          picture.add(page.image(), region.x(), region.y(), OverlayColour.COMMON.rgb());
          for (Change change : diff.changes()) {
            OverlayColour colour =
                change.kind() == Change.Kind.ADDED ? OverlayColour.ADDED : OverlayColour.REMOVED;
            picture.add(diff.ink(change), change.box().x(), change.box().y(), colour.rgb());
          }
          return picture;
        });
  }

  private static Pair pair(Parameters parameters) {
    return new Pair(parameters.source("a"), parameters.source("b"));
  }

  /** The outcome of a pair, from a version of the catalogue no older than {@code since}. */
  private Outcome outcome(Context request, Pair pair, long since) throws IOException {
    Outcome known = outcomes.get(pair);
    return known != null && known.version >= since
        ? known
        : queries.pass(new ClientConnection(request)::isGone, stop -> compare(pair, since, stop));
  }

  /** Compares one pair at a time, as two A0 sheets take much of a small heap. */
  private synchronized Outcome compare(Pair pair, long since, BooleanSupplier stop)
      throws IOException {
    Outcome outcome = outcomes.get(pair);
    if (outcome == null || outcome.version < since) {
      long version = served.version();
      Scan a = served.read(pair.a);
      Scan b = served.read(pair.b);
      if (stop.getAsBoolean()) {
        throw new CancellationException();
      }
      outcome = new Outcome(version, Diff.of(a, b));
      outcomes.put(pair, outcome);
    }
    return outcome;
  }
}
