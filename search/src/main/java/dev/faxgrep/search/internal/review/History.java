package dev.faxgrep.search.internal.review;

import dev.faxgrep.index.marks.MarkRecord;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Rotation;
import java.util.List;
import java.util.Optional;

/**
 * All that is kept of a mark: a {@link MarkRecord} in the types of the API.
 *
 * @param id empty unless the mark is saved
 * @param lead the id of the decision whose place is the query, or empty for the first
 */
public record History(
    String id, String name, Rotation rotation, String lead, List<Decision> decisions) {

  /** The history of a mark that nobody has decided on or saved. */
  public static final History EMPTY = new History("", "", Rotation.NONE, "", List.of());

  public History {
    decisions = List.copyOf(decisions);
  }

  public static History of(MarkRecord mark) {
    return new History(
        mark.id(),
        mark.name(),
        Rotation.valueOf(mark.rotation()),
        mark.lead(),
        mark.history().stream().map(History::decision).toList());
  }

  public MarkRecord toRecord() {
    return new MarkRecord(
        id, name, rotation.name(), lead, decisions.stream().map(History::entry).toList());
  }

  public History with(List<Decision> all) {
    return new History(id, name, rotation, lead, all);
  }

  public History with(String newName, Rotation newRotation) {
    return new History(id, newName, newRotation, lead, decisions);
  }

  private static Decision decision(MarkRecord.Entry entry) {
    MarkRecord.Crop crop = entry.crop();
    return new Decision(
        entry.id(),
        entry.by(),
        Optional.ofNullable(entry.time()),
        Decision.Answer.valueOf(entry.answer()),
        new Place(crop.file(), crop.page(), crop.box()),
        Optional.of(entry.digest()).filter(digest -> !digest.isEmpty()),
        Optional.ofNullable(crop.pixels()),
        entry.overrules());
  }

  private static MarkRecord.Entry entry(Decision decision) {
    Place place = decision.place();
    return new MarkRecord.Entry(
        decision.id(),
        decision.by(),
        decision.time().orElse(null),
        decision.answer().name(),
        decision.overrules(),
        decision.digest().orElse(""),
        new MarkRecord.Crop(
            place.file(), place.page(), place.box(), decision.pixels().orElse(null)));
  }
}
