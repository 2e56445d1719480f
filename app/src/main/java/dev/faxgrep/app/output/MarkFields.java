package dev.faxgrep.app.output;

import dev.faxgrep.search.Decision;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.JudgedPlace;
import dev.faxgrep.search.JudgedPlace.Presence;
import dev.faxgrep.search.JudgedPlace.Standing;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Review;
import dev.faxgrep.search.SavedMark;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Saved marks and their decisions as {@link Fields}. */
public final class MarkFields {

  private MarkFields() {}

  /** A mark, with the counts of its places. */
  public static Fields of(Review mark) {
    return Fields.ofType("mark")
        .put("name", mark.name())
        .put("likes", mark.places(Standing.ACCEPTED).size())
        .put("unlikes", mark.places(Standing.REJECTED).size())
        .put("rotate", word(mark.rotation()))
        .put("id", mark.id())
        .put("disputed", mark.places(Standing.DISPUTED).size())
        .put("gone", gone(mark).size());
  }

  /** As {@link #of}, and the places themselves. */
  public static Fields withPlaces(Review mark) {
    return of(mark)
        .put("liked", brief(mark.places(Standing.ACCEPTED)))
        .put("unliked", brief(mark.places(Standing.REJECTED)))
        .put("places", places(mark));
  }

  /** The judged places whose pages have left the catalogue. */
  public static List<JudgedPlace> gone(Review review) {
    return review.places().stream().filter(judged -> judged.presence() == Presence.GONE).toList();
  }

  /** Every judged place, with the decisions that count. */
  public static List<Map<String, Object>> places(Review review) {
    return review.places().stream().map(judged -> of(judged).asMap()).toList();
  }

  private static Fields of(JudgedPlace judged) {
    Fields fields = brief(judged).put("standing", word(judged.standing()));
    judged.digest().ifPresent(digest -> fields.put("digest", digest));
    judged.label().ifPresent(label -> fields.put("label", label));
    fields.flag("outside", judged.presence() == Presence.OUTSIDE);
    if (!judged.copies().isEmpty()) {
      fields.put(
          "copies", judged.copies().stream().map(p -> place(new Fields(), p).asMap()).toList());
    }
    return fields.put(
        "decisions", judged.decisions().stream().map(d -> said(new Fields(), d).asMap()).toList());
  }

  /** A line of a mark's history. */
  public static Fields of(Review mark, Decision decision) {
    Fields fields = said(Fields.ofType("decision").put("mark", mark.name()), decision);
    return place(fields.flag("overrule", decision.overrules()), decision.place());
  }

  /** Adds who said what, and when. */
  public static Fields said(Fields fields, Decision decision) {
    fields.put("id", decision.id());
    if (!decision.by().isEmpty()) {
      fields.put("by", decision.by());
    }
    decision.time().ifPresent(time -> fields.put("time", time.toString()));
    return fields.put("answer", word(decision.answer()));
  }

  /** A hit of a mark on a new page. */
  public static Fields found(SavedMark mark, Hit hit) {
    return place(Fields.ofType("found").put("mark", mark.name()), hit.place()).notes(hit);
  }

  /** How the command and the API spell a constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static List<Map<String, Object>> brief(List<JudgedPlace> places) {
    return places.stream().map(judged -> brief(judged).asMap()).toList();
  }

  private static Fields brief(JudgedPlace judged) {
    return place(new Fields(), judged.place()).flag("gone", judged.presence() == Presence.GONE);
  }

  private static Fields place(Fields fields, Place place) {
    return fields.put("file", place.file()).put("page", place.page()).box(place.box());
  }
}
