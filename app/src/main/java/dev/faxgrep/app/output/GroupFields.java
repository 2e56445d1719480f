package dev.faxgrep.app.output;

import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A discovered group as JSON, for the command and the server alike. */
public final class GroupFields {
  private GroupFields() {}

  /** A group with all its places, each with what is wrong with its file. */
  public static Fields of(Discovery.Group group, Catalogue catalogue) throws IOException {
    List<Map<String, Object>> places = new ArrayList<>();
    for (Place place : group.places()) {
      Map<String, Object> fields = new LinkedHashMap<>(of(place));
      catalogue.damage(place.file()).ifPresent(damage -> fields.put("damage", damage));
      places.add(fields);
    }
    return Fields.ofType("group").put("turned", group.turned()).put("places", places);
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
