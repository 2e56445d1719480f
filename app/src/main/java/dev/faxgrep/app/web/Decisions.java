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
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Place;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The places that a request says yes to, says no to, and takes back, each as {@code
 * FILE#PAGE@x,y,width,height}. A file is looked up, and never opened as a path.
 */
record Decisions(List<String> like, List<String> unlike, List<String> forget) {
  /** The crops of some decisions. */
  record Crops(List<Example> likes, List<Example> unlikes, List<Place> forgotten) {
    /** The examples once these decisions are made. */
    Examples applyTo(Examples examples) {
      Examples rest = examples.with(likes, unlikes);
      for (Place place : forgotten) {
        rest = rest.forget(place);
      }
      return rest;
    }
  }

  /** Far more than a person judges of one mark. */
  private static final int MOST_PLACES = 10_000;

  /** The memory that the crops of a request may take: 4 requests at once fit the heap. */
  private static final long MOST_BYTES = 32 << 20;

  private static final List<String> NAMES = List.of("like", "unlike", "forget");
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final String FORM =
      "send JSON such as {\"like\": [\"FILE#PAGE@x,y,width,height\"], \"unlike\": [], \"forget\": []}";

  /** The decisions in a URL. */
  static Decisions of(Parameters parameters) {
    return new Decisions(parameters.all("like"), parameters.all("unlike"), List.of());
  }

  /** The decisions in a body. */
  static Decisions of(byte[] body) throws IOException {
    JsonNode root;
    try {
      root = JSON.readTree(body);
    } catch (JacksonException | CharConversionException e) {
      throw new IllegalArgumentException("the body is not JSON; " + FORM, e);
    }
    if (!root.isObject()) {
      throw new IllegalArgumentException("the body is no object; " + FORM);
    }
    for (Map.Entry<String, JsonNode> field : root.properties()) {
      if (!NAMES.contains(field.getKey())) {
        throw new IllegalArgumentException("there is no field '" + field.getKey() + "'; " + FORM);
      }
    }
    return new Decisions(places(root, "like"), places(root, "unlike"), places(root, "forget"));
  }

  private static List<String> places(JsonNode root, String name) {
    JsonNode list = root.path(name);
    if (!list.isMissingNode()
        && !(list.isArray() && list.valueStream().allMatch(JsonNode::isTextual))) {
      throw new IllegalArgumentException(name + " is no list of places; " + FORM);
    }
    if (list.size() > MOST_PLACES) {
      throw new IllegalArgumentException(name + " has over " + MOST_PLACES + " places; send fewer");
    }
    return list.valueStream().map(JsonNode::asText).toList();
  }

  boolean isEmpty() {
    return like.isEmpty() && unlike.isEmpty() && forget.isEmpty();
  }

  /** Cuts the places from the catalogue and the uploads. */
  Crops cut(ServedPages served) throws IOException {
    Catalogue catalogue = served.latest();
    List<Example> examples = new ArrayList<>();
    long bytes = 0;
    for (List<String> places : List.of(like, unlike)) {
      for (String text : places) {
        PlaceText place = parse(text, catalogue);
        PageReference source = new PageReference(place.file(), place.pageOrFirst(), place.box());
        Example example = example(source, served.read(source));
        bytes += Uploads.bytes(example.pixels().image());
        if (bytes > MOST_BYTES) {
          throw new IllegalArgumentException(
              "the places hold too much ink for one request; send fewer, or smaller boxes");
        }
        examples.add(example);
      }
    }
    List<Place> forgotten = new ArrayList<>();
    for (String text : forget) {
      PlaceText place = parse(text, catalogue);
      if (place.box() == null) {
        throw new IllegalArgumentException("forget: '" + text + "' has no box; " + FORM);
      }
      forgotten.add(new Place(place.file(), place.pageOrFirst(), place.box()));
    }
    return new Crops(
        examples.subList(0, like.size()),
        examples.subList(like.size(), examples.size()),
        forgotten);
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
