package dev.faxgrep.app.web;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.GroupFields;
import dev.faxgrep.app.output.GroupReport;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.Download;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.Discoveries;
import dev.faxgrep.app.web.pages.MarksByPlace;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Discovery.Group;
import dev.faxgrep.search.Discovery.Kind;
import dev.faxgrep.search.Report;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes that start a discovery, follow it, and give what it found. */
final class DiscoveryRoutes {
  private static final int USUAL_TOP = 50;

  private final ServedPages served;
  private final RequestQueue queries;
  private final Map<Kind, Discoveries> kinds;

  DiscoveryRoutes(ServedPages served, RequestQueue queries, int threads, boolean writable) {
    this.served = served;
    this.queries = queries;
    this.kinds =
        Stream.of(Kind.values())
            .collect(
                Collectors.toMap(
                    kind -> kind, kind -> new Discoveries(served, kind, threads, writable)));
  }

  private Discoveries discoveries(Context request) {
    return Objects.requireNonNull(kinds.get(new Parameters(request).choice("kind", Kind.MARKS)));
  }

  private static int top(Context request) {
    return new Parameters(request).number("top", 0, Integer.MAX_VALUE).orElse(USUAL_TOP);
  }

  private static int minCopies(Context request) {
    return new Parameters(request).number("minCopies", 2, Integer.MAX_VALUE).orElse(2);
  }

  void start(Context request) throws IOException {
    discoveries(request).start();
    list(request);
  }

  void stop(Context request) throws IOException {
    discoveries(request).stop();
    list(request);
  }

  void list(Context request) throws IOException {
    Discoveries discoveries = discoveries(request);
    // The step is read first: work that ends in between has then left its result.
    Optional<Discoveries.Step> step = discoveries.step();
    Optional<Discoveries.Result> result = discoveries.result();
    long pages = served.latest().pageCount();
    Fields answer = new Fields().put("pages", pages);
    step.ifPresent(
        s ->
            answer.put("progress", Map.of("step", s.name(), "done", s.done(), "total", s.total())));
    discoveries.failure().ifPresent(cause -> answer.put("failure", cause));
    if (result.isPresent()) {
      Discovery discovery = result.get().discovery();
      List<Group> groups = discovery.select(top(request), minCopies(request));
      MarksByPlace saved = new MarksByPlace(served.latest());
      answer
          .put("current", result.get().current())
          .put("pagesAdded", Math.max(pages - discovery.pages(), 0))
          .put("total", discovery.select(0, minCopies(request)).size())
          .put("groups", groups.stream().map(group -> summary(group, saved)).toList());
    }
    Answers.send(request, answer);
  }

  private static Map<String, Object> summary(Group group, MarksByPlace saved) {
    Fields fields =
        new Fields()
            .put("copies", group.places().size())
            .put("best", GroupFields.of(group.places().get(0)));
    return withSaved(fields, group, saved).asMap();
  }

  private static Fields withSaved(Fields fields, Group group, MarksByPlace saved) {
    saved.mostAccepting(group.places()).ifPresent(name -> fields.put("saved", name));
    return fields;
  }

  void group(Context request) throws IOException {
    List<Group> groups = found(request).select(0, minCopies(request));
    int number = new Parameters(request).number("number", 1, Integer.MAX_VALUE).orElse(1);
    if (number > groups.size()) {
      throw new NoSuchElementException(
          "there is no group %s; the last discovery has %s".formatted(number, groups.size()));
    }
    Group group = groups.get(number - 1);
    Answers.send(
        request,
        withSaved(
            GroupFields.of(group, served.latest()), group, new MarksByPlace(served.latest())));
  }

  void report(Context request) throws IOException {
    Report report = GroupReport.of(found(request), top(request), minCopies(request));
    queries.pass(
        new ClientConnection(request)::isGone,
        stop -> {
          Download.send(request, "discovered.pdf", stop, out -> report.write(served.latest(), out));
          return report;
        });
  }

  private Discovery found(Context request) throws IOException {
    return discoveries(request)
        .result()
        .orElseThrow(
            () -> new NoSuchElementException("nothing is discovered yet; start a discovery"))
        .discovery();
  }

  /** Gives up all work that is under way. */
  void close() {
    kinds.values().forEach(Discoveries::stop);
  }
}
