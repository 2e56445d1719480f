package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.MarkFields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.Bodies;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.Frame;
import dev.faxgrep.app.web.pages.PictureAnswers;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.JudgedPlace;
import dev.faxgrep.search.Review;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SavedMarks;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.UUID;

/** The routes of saved marks: the only ones that change a catalogue, and only if it is writable. */
final class MarkRoutes {
  private static final int MOST_WAITING = 64;

  /** A change to the saved marks. It may add to the answer. */
  private interface Change {
    Review apply(SavedMarks marks, Fields answer) throws IOException;
  }

  private final ServedPages served;
  private final PictureAnswers pictures;
  private final Bodies bodies;
  private final boolean writable;
  private final Reviewers reviewers = new Reviewers();

  /** Changes take turns on disk anyway, and a decision must not wait behind searches. */
  private final RequestQueue changes;

  MarkRoutes(
      ServedPages served, PictureAnswers pictures, Bodies bodies, boolean writable, Duration time) {
    this.served = served;
    this.pictures = pictures;
    this.bodies = bodies;
    this.writable = writable;
    this.changes = new RequestQueue(1, MOST_WAITING, time);
  }

  void list(Context request) throws IOException {
    List<Map<String, Object>> damaged = new ArrayList<>();
    List<Review> marks =
        served.latest().marks().reviews(problem -> damaged.add(Fields.ofProblem(problem).asMap()));
    Answers.send(
        request,
        new Fields()
            .put("writable", writable)
            .put("marks", marks.stream().map(mark -> MarkFields.of(mark).asMap()).toList())
            .put("damaged", damaged));
  }

  void get(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    Review mark = mark(parameters);
    Fields answer =
        parameters.text("since").equals(Optional.of(version(mark)))
            ? MarkFields.of(mark)
                .put("unchanged", true)
                .put("version", version(mark))
                .put("writable", writable)
            : describe(mark);
    Answers.send(request, answer.put("others", reviewers.exchange(mark.id(), parameters)));
  }

  void history(Context request) throws IOException {
    Review mark = mark(new Parameters(request));
    Answers.send(
        request,
        new Fields()
            .put(
                "decisions",
                mark.history().stream().map(d -> MarkFields.of(mark, d).asMap()).toList()));
  }

  void image(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    Frame frame = Frame.of(parameters);
    Review mark = mark(parameters);
    Scan scan =
        parameters
            .text("place")
            .map(place -> pixelsAt(mark, place))
            .orElse(mark.examples().query().pixels());
    pictures.send(request, scan.hashCode(), stop -> frame.draw(scan));
  }

  private static Scan pixelsAt(Review mark, String place) {
    return mark.places().stream()
        .filter(judged -> judged.place().toString().equals(place))
        .flatMap(judged -> judged.pixels().stream())
        .findFirst()
        .orElseThrow(() -> new NoSuchElementException("the mark has no picture of " + place));
  }

  /** Takes places to like, unlike and forget. By its name, that makes a mark if there is none. */
  void change(Context request) throws IOException {
    requireWritable();
    Parameters parameters = new Parameters(request);
    Optional<String> id = parameters.text("id");
    String name = id.isPresent() ? "" : name(parameters);
    Optional<Rotation> rotation = SearchParameters.rotationIn(parameters);
    String by = parameters.text("by").orElse("");
    boolean overrule = parameters.flag("overrule");
    bodies.read(
        request,
        body ->
            save(
                request,
                (marks, answer) -> {
                  List<Decision> decisions =
                      Decisions.of(body).read(served, d -> d.by(by).overruling(overrule));
                  requireExample(parameters, decisions);
                  if (id.isEmpty()) {
                    return marks.add(name, rotation.orElse(null), decisions);
                  }
                  Review mark = marks.decide(id.get(), decisions, (late, later) -> {});
                  return rotation.isEmpty() ? mark : marks.rotate(id.get(), rotation.get());
                }));
  }

  private void requireExample(Parameters parameters, List<Decision> decisions) throws IOException {
    Review saved;
    try {
      saved = mark(parameters);
    } catch (NoSuchElementException e) {
      if (parameters.text("id").isPresent()) {
        throw e;
      } else if (decisions.stream().noneMatch(d -> d.answer() == Decision.Answer.YES)) {
        throw new NoSuchElementException(
            "no mark is saved as '"
                + name(parameters)
                + "'; to make it, like a place that shows it");
      }
      return;
    }
    List<JudgedPlace> after = served.latest().review(saved, decisions).places();
    if (!decisions.isEmpty()
        && after.stream().allMatch(p -> p.standing() == JudgedPlace.Standing.REJECTED)) {
      throw new IllegalArgumentException(
          "that would leave the mark with no example; give it another one first");
    }
  }

  /** Takes events, for a mark that exists unless the request says to create it. */
  void events(Context request) throws IOException {
    requireWritable();
    Parameters parameters = new Parameters(request);
    boolean create = parameters.flag("create");
    Rotation rotation = SearchParameters.rotationIn(parameters).orElse(Rotation.NONE);
    bodies.read(
        request,
        body ->
            save(
                request,
                (marks, answer) -> {
                  List<Decision> decisions = Decisions.of(body).read(served, d -> d);
                  List<Map<String, Object>> conflicts = new ArrayList<>();
                  answer.put("conflicts", conflicts);
                  if (create) {
                    return marks.create(
                        parameters.text("id").orElse(""), name(parameters), rotation, decisions);
                  }
                  return marks.decide(
                      id(parameters),
                      decisions,
                      (late, later) ->
                          conflicts.add(
                              new Fields()
                                  .put("id", late.id())
                                  .put("with", MarkFields.said(new Fields(), later).asMap())
                                  .asMap()));
                }));
  }

  void rename(Context request) throws IOException {
    requireWritable();
    Parameters parameters = new Parameters(request);
    save(
        request, (marks, answer) -> marks.rename(id(parameters), parameters.text("to").orElse("")));
  }

  void remove(Context request) throws IOException {
    requireWritable();
    Parameters parameters = new Parameters(request);
    String name = parameters.text("id").isPresent() ? mark(parameters).name() : name(parameters);
    served.latest().marks().remove(name);
    Answers.send(request, new Fields().put("removed", name));
  }

  private void save(Context request, Change change) throws IOException {
    Fields more = new Fields();
    // A client that has hung up still meant its decisions.
    Review mark =
        changes.pass(
            () -> false,
            stop -> {
              try {
                return change.apply(served.latest().marks(), more);
              } catch (IllegalStateException nameIsTaken) {
                throw new ConflictResponse(String.valueOf(nameIsTaken.getMessage()));
              }
            });
    Fields answer = describe(mark);
    more.asMap().forEach(answer::put);
    Answers.send(request, answer);
  }

  private Fields describe(Review mark) {
    return MarkFields.withPlaces(mark).put("version", version(mark)).put("writable", writable);
  }

  /** Changes whenever the answer would. A history only grows. */
  private String version(Review mark) {
    return String.join(
        "-",
        "" + served.version(),
        "" + mark.history().size(),
        "" + mark.rotation(),
        "" + UUID.nameUUIDFromBytes((mark.id() + "\n" + mark.name()).getBytes(UTF_8)));
  }

  private Review mark(Parameters parameters) throws IOException {
    SavedMarks marks = served.latest().marks();
    Optional<String> id = parameters.text("id");
    return id.isPresent() ? marks.reviewById(id.get()) : marks.review(name(parameters));
  }

  private String id(Parameters parameters) throws IOException {
    Optional<String> id = parameters.text("id");
    return id.isPresent() ? id.get() : mark(parameters).id();
  }

  private void requireWritable() {
    if (!writable) {
      throw new ForbiddenResponse(
          "this server changes nothing; to save marks, start it with faxgrep serve --writable");
    }
  }

  private static String name(Parameters parameters) {
    return parameters
        .text("name")
        .orElseThrow(() -> new IllegalArgumentException("name is missing; give the mark's name"));
  }
}
