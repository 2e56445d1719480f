package dev.faxgrep.app.output;

import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Place;
import java.util.Map;

/** A discovered group as JSON, for the command and the server alike. */
public final class GroupFields {
  private GroupFields() {}

  /** A group with all its places. */
  public static Fields of(Discovery.Group group) {
    return Fields.ofType("group")
        .put("turned", group.turned())
        .put("places", group.places().stream().map(GroupFields::of).toList());
  }

  /** A place's file, page and box. */
  public static Map<String, Object> of(Place place) {
    return new Fields()
        .put("file", place.file())
        .put("page", place.page())
        .box(place.box())
        .asMap();
  }
}
