package dev.faxgrep.app.output;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.DocumentInfo;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Problem;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One result as named values in order: a line of JSON, or a row of CSV. */
public final class Fields {
  private final Map<String, Object> values = new LinkedHashMap<>();

  /** Fields that start with {@code "type"}. */
  public static Fields ofType(String type) {
    return new Fields().put("type", type);
  }

  /** A hit of a query. */
  public static Fields ofHit(String query, Hit hit, Mode mode) {
    Fields fields =
        ofType("hit")
            .put("query", query)
            .put("file", hit.file())
            .put("page", hit.page())
            .box(hit.box());
    if (mode != Mode.SIMILAR) {
      fields.put("distance", (long) hit.distance());
    } else {
      fields
          .put("distance", hit.distance(), 6)
          .put("scale", hit.scale(), 3)
          .put("angle", hit.angle(), 1)
          .put("confident", hit.confident())
          .put("chance", hit.chance())
          .flag("mirrored", hit.mirrored());
    }
    return fields.notes(hit);
  }

  /** A file that has no hit. */
  public static Fields ofFile(FileInfo file) {
    Fields fields = ofType("file").put("file", file.file());
    file.problem().ifPresent(problem -> fields.put("damage", problem.cause()));
    return fields;
  }

  /** A document by its first Bates number and its file, or else a file. */
  public static Fields ofDocument(Optional<String> document, String file) {
    return document
        .map(first -> ofType("document").put("document", first))
        .orElse(ofType("file"))
        .put("file", file);
  }

  /** A document that has no hit. */
  public static Fields ofDocument(DocumentInfo document) {
    Fields fields = ofDocument(document.name(), document.file());
    document.damage().ifPresent(damage -> fields.put("damage", damage));
    return fields;
  }

  /** A skipped or damaged file. */
  public static Fields ofProblem(Problem problem) {
    return ofType(problem.skipped() ? "skipped" : "damaged")
        .put("file", problem.file())
        .put("cause", problem.cause());
  }

  /** The names in {@link #ofHit}, less the type. The label is there if the catalogue has labels. */
  public static List<String> hitColumns(Mode mode, boolean labelled) {
    List<String> all =
        List.of(
            "query file page x y width height distance scale angle confident chance".split(" "));
    List<String> columns =
        new ArrayList<>(mode == Mode.SIMILAR ? all : all.subList(0, all.indexOf("scale")));
    if (labelled) {
      columns.add("label");
    }
    return columns;
  }

  /** Adds a string, a number, a boolean, or a list or map of them. */
  public Fields put(String name, Object value) {
    values.put(name, value);
    return this;
  }

  /** Adds a field that is there only where it is true. */
  public Fields flag(String name, boolean value) {
    return value ? put(name, true) : this;
  }

  /** Adds a number, rounded to some decimal places. */
  public Fields put(String name, double value, int places) {
    return put(name, BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP));
  }

  /** Adds {@code x}, {@code y}, {@code width} and {@code height}. */
  public Fields box(Box box) {
    return put("x", box.x())
        .put("y", box.y())
        .put("width", box.width())
        .put("height", box.height());
  }

  /** Adds what a hit says of its page: the label, the document and the damage, if it has them. */
  public Fields notes(Hit hit) {
    hit.label().ifPresent(label -> put("label", label));
    hit.document().ifPresent(document -> put("document", document));
    hit.damage().ifPresent(damage -> put("damage", damage));
    return this;
  }

  /** The values, in the order that they were added. */
  public Map<String, Object> asMap() {
    return Collections.unmodifiableMap(values);
  }
}
