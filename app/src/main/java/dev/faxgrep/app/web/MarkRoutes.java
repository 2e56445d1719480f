package dev.faxgrep.app.web;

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
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SavedMark;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/** The routes of saved marks: the only ones that change a catalogue, and only if it is writable. */
final class MarkRoutes {
  private static final int MOST_WAITING = 64;

  private final ServedPages served;
  private final PictureAnswers pictures;
  private final Bodies bodies;
  private final boolean writable;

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
    List<SavedMark> marks =
        served.latest().marks().list(problem -> damaged.add(Fields.ofProblem(problem).asMap()));
    Answers.send(
        request,
        new Fields()
            .put("writable", writable)
            .put("marks", marks.stream().map(mark -> MarkFields.of(mark).asMap()).toList())
            .put("damaged", damaged));
  }

  void get(Context request) throws IOException {
    Answers.send(request, MarkFields.withPlaces(served.latest().marks().get(name(request))));
  }

  void image(Context request) throws IOException {
    Frame frame = Frame.of(new Parameters(request));
    Scan scan = served.latest().marks().get(name(request)).examples().query().pixels();
    pictures.send(request, scan.hashCode(), stop -> frame.draw(scan));
  }

  void change(Context request) throws IOException {
    requireWritable();
    String name = name(request);
    Optional<Rotation> rotation = SearchParameters.rotationIn(new Parameters(request));
    bodies.read(
        request,
        body -> {
          // A client that has hung up still meant its decisions.
          SavedMark mark =
              changes.pass(() -> false, stop -> save(name, Decisions.of(body), rotation));
          Answers.send(request, MarkFields.withPlaces(mark));
        });
  }

  private SavedMark save(String name, Decisions decisions, Optional<Rotation> rotation)
      throws IOException {
    Decisions.Crops crops = decisions.cut(served);
    return served
        .latest()
        .marks()
        .update(
            name,
            saved -> {
              SavedMark mark = saved.orElseGet(() -> newMark(name, crops));
              return mark.with(crops.applyTo(mark.examples()))
                  .with(rotation.orElse(mark.rotation()));
            });
  }

  private static SavedMark newMark(String name, Decisions.Crops crops) {
    if (crops.likes().isEmpty()) {
      throw new NoSuchElementException(
          "no mark is saved as '" + name + "'; to make it, like a place that shows it");
    }
    return new SavedMark(name, Examples.of(crops.likes().get(0)), Rotation.NONE);
  }

  void remove(Context request) throws IOException {
    requireWritable();
    String name = name(request);
    served.latest().marks().remove(name);
    Answers.send(request, new Fields().put("removed", name));
  }

  private void requireWritable() {
    if (!writable) {
      throw new ForbiddenResponse(
          "this server changes nothing; to save marks, start it with faxgrep serve --writable");
    }
  }

  private static String name(Context request) {
    return new Parameters(request)
        .text("name")
        .orElseThrow(() -> new IllegalArgumentException("name is missing; give the mark's name"));
  }
}
