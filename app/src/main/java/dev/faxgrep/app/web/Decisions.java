package dev.faxgrep.app.web;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.app.flags.PlaceText;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.app.web.pages.Uploads;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.Decision.Answer;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Place;
import java.io.CharConversionException;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The decisions in a request: the places that it says yes to, says no to and takes back, or else
 * events that say so themselves. A place is {@code FILE#PAGE@x,y,width,height}, and its file is
 * looked up, never opened as a path.
 *
 * @param events null unless the request has a list of them
 */
record Decisions(
    List<String> like, List<String> unlike, List<String> forget, @Nullable List<Decision> events) {

  /** Far more than a person judges of one mark. */
  private static final int MOST_PLACES = 10_000;

  /** The memory that the crops of a request may take: 4 requests at once fit the heap. */
  private static final long MOST_BYTES = 32 << 20;

  private static final List<String> NAMES = List.of("like", "unlike", "forget", "events");
  private static final List<String> EVENT_NAMES =
      List.of("id", "by", "time", "answer", "place", "digest", "overrule");

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static final String FORM =
      "send JSON such as {\"like\": [\"FILE#PAGE@x,y,width,height\"], \"unlike\": [], \"forget\": []}";

  private static final String EVENT_FORM =
      "send JSON such as {\"events\": [{\"id\": \"1\", \"by\": \"Ann\", \"time\": \"2030-01-31T12:00:00Z\","
          + " \"answer\": \"yes\", \"place\": \"FILE#PAGE@x,y,width,height\"}]}";

  /** The decisions in a URL. */
  static Decisions of(Parameters parameters) {
    return new Decisions(parameters.all("like"), parameters.all("unlike"), List.of(), null);
  }

  /** The decisions in a body. */
  static Decisions of(byte[] body) throws IOException {
    JsonNode root;
    try {
      root = JSON.readTree(body);
    } catch (JacksonException | CharConversionException e) {
      throw new IllegalArgumentException("the body is not JSON; " + FORM, e);
    }
    requireObject(root, "the body", NAMES, FORM);
    return new Decisions(
        places(root, "like"),
        places(root, "unlike"),
        places(root, "forget"),
        root.has("events") ? list(root, "events").stream().map(Decisions::event).toList() : null);
  }

  private static void requireObject(JsonNode node, String what, List<String> names, String form) {
    if (!node.isObject()) {
      throw new IllegalArgumentException(what + " is no object; " + form);
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (!names.contains(field.getKey())) {
        throw new IllegalArgumentException("there is no field '" + field.getKey() + "'; " + form);
      }
    }
  }

  private static List<JsonNode> list(JsonNode root, String name) {
    JsonNode list = root.path(name);
    if (!list.isMissingNode() && !list.isArray()) {
      throw new IllegalArgumentException(name + " is no list; " + FORM);
    }
    if (list.size() > MOST_PLACES) {
      throw new IllegalArgumentException(name + " has over " + MOST_PLACES + " places; send fewer");
    }
    return list.valueStream().toList();
  }

  private static List<String> places(JsonNode root, String name) {
    List<JsonNode> list = list(root, name);
    if (!list.stream().allMatch(JsonNode::isTextual)) {
      throw new IllegalArgumentException(name + " is no list of places; " + FORM);
    }
    return list.stream().map(JsonNode::asText).toList();
  }

  private static Decision event(JsonNode event) {
    requireObject(event, "an event", EVENT_NAMES, EVENT_FORM);
    Function<String, Optional<String>> text =
        name -> Optional.ofNullable(event.path(name).textValue()).filter(value -> !value.isEmpty());
    PlaceText place = PlaceText.parse(text.apply("place").orElse(""), file -> false);
    String answer = text.apply("answer").orElse("");
    if (place.box() == null || !List.of("yes", "no", "none").contains(answer)) {
      throw new IllegalArgumentException(
          "an event needs a place with its box, and the answer yes, no or none; " + EVENT_FORM);
    }
    try {
      return new Decision(
          text.apply("id").orElse(""),
          text.apply("by").orElse(""),
          text.apply("time").map(Instant::parse),
          Answer.valueOf(answer.toUpperCase(Locale.ROOT)),
          new Place(place.file(), place.pageOrFirst(), place.box()),
          text.apply("digest"),
          Optional.empty(),
          event.path("overrule").asBoolean());
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("an event's time is not in ISO 8601; " + EVENT_FORM, e);
    }
  }

  boolean isEmpty() {
    return like.isEmpty() && unlike.isEmpty() && forget.isEmpty() && events == null;
  }

  /**
   * All the decisions. A place that is liked or unliked must exist; that of an event may be gone.
   *
   * @param signature gives an author to those that are no events
   */
  List<Decision> read(ServedPages served, UnaryOperator<Decision> signature) throws IOException {
    Catalogue catalogue = served.latest();
    Crops crops = new Crops(served);
    List<Decision> all = new ArrayList<>();
    for (Answer answer : List.of(Answer.YES, Answer.NO)) {
      for (String text : answer == Answer.YES ? like : unlike) {
        PlaceText place = parse(text, catalogue);
        all.add(
            Decision.of(
                answer,
                crops.cut(new PageReference(place.file(), place.pageOrFirst(), place.box()))));
      }
    }
    for (String text : forget) {
      PlaceText place = parse(text, catalogue);
      if (place.box() == null) {
        throw new IllegalArgumentException("forget: '" + text + "' has no box; " + FORM);
      }
      all.add(Decision.of(Answer.NONE, new Place(place.file(), place.pageOrFirst(), place.box())));
    }
    all.replaceAll(signature);
    for (Decision event : events == null ? List.<Decision>of() : events) {
      all.add(crops.completed(event));
    }
    return all;
  }

  /** Cuts one request's places from the catalogue and the uploads. */
  private static final class Crops {
    private final ServedPages served;
    private long bytes;

    Crops(ServedPages served) {
      this.served = served;
    }

    Example cut(PageReference source) throws IOException {
      Example example = example(source, served.read(source));
      bytes += Uploads.bytes(example.pixels().image());
      if (bytes > MOST_BYTES) {
        throw new IllegalArgumentException(
            "the places hold too much ink for one request; send fewer, or smaller boxes");
      }
      return example;
    }

    /** An event with its pixels, if they are in no catalogue and this server still has them. */
    Decision completed(Decision e) throws IOException {
      Place place = e.place();
      if (!ServedPages.isLoose(place.file())) {
        return e;
      }
      try {
        Scan pixels = cut(new PageReference(place.file(), place.page(), place.box())).pixels();
        return new Decision(
            e.id(),
            e.by(),
            e.time(),
            e.answer(),
            place,
            Optional.empty(),
            Optional.of(pixels),
            e.overrules());
      } catch (NoSuchElementException lost) {
        return e;
      }
    }
  }

  private static PlaceText parse(String text, Catalogue catalogue) throws IOException {
    return PlaceText.parse(text, file -> !catalogue.pages(file).isEmpty());
  }

  /** The pixels that were read for a source, with their place. */
  static Example example(PageReference source, Scan pixels) {
    Box box = source.region() == null ? pixels.image().bounds() : source.region();
    return new Example(new Place(source.file(), source.page(), box), pixels);
  }
}
