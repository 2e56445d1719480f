package dev.faxgrep.search;

import dev.faxgrep.search.JudgedPlace.Standing;
import dev.faxgrep.search.internal.review.History;
import dev.faxgrep.search.internal.review.Judgements;
import dev.faxgrep.search.internal.review.Tally;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A mark's history of decisions, and what it comes to on the pages that a catalogue had when the
 * review was made. Immutable. It comes from {@link SavedMarks#review}, or from {@link
 * Catalogue#review} if it is not saved, and {@link Catalogue#search(Review, SearchOptions)} obeys
 * it.
 *
 * <p>A decision belongs to its page's pixels, whatever file they are in. Each person's last
 * decision on a place counts, unless someone has overruled it.
 */
public final class Review {

  private final History history;
  private final List<JudgedPlace> places;
  private final Map<Place, Standing> boxes;
  private final Examples examples;

  Review(Tally tally) throws IOException {
    this.history = tally.history();
    this.places = tally.places();
    this.boxes = tally.boxes();
    List<Example> likes = crops(Standing.ACCEPTED);
    Example query = likes.isEmpty() ? formerQuery() : likes.get(0);
    this.examples =
        new Examples(
            likes.isEmpty() ? List.of(query) : likes,
            crops(Standing.REJECTED).stream()
                .filter(e -> !likes.isEmpty() || !e.pixels().equals(query.pixels()))
                .toList());
  }

  private List<Example> crops(Standing standing) {
    return places(standing).stream()
        .flatMap(
            judged -> judged.pixels().map(pixels -> new Example(judged.place(), pixels)).stream())
        .toList();
  }

  Example formerQuery() {
    return history.decisions().stream()
        .filter(decision -> decision.answer() == Decision.Answer.YES)
        .flatMap(yes -> yes.pixels().map(pixels -> new Example(yes.place(), pixels)).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "a mark needs an example; say yes to a place that shows it"));
  }

  /** What tells the mark from others that have had its name, or empty if it is not saved. */
  public String id() {
    return history.id();
  }

  /** The mark's name, or empty if it is not saved. */
  public String name() {
    return history.name();
  }

  /** How far the mark may be turned. */
  public Rotation rotation() {
    return history.rotation();
  }

  /** Every decision, oldest first, with its place as it was called then. */
  public List<Decision> history() {
    return history.decisions().stream()
        .sorted(Comparator.comparing(decision -> decision.time().orElse(Instant.MIN)))
        .toList();
  }

  /** The places on which a decision stands: the accepted, the rejected, then the disputed. */
  public List<JudgedPlace> places() {
    return places;
  }

  /** The places of one standing. */
  public List<JudgedPlace> places(Standing standing) {
    return places.stream().filter(judged -> judged.standing() == standing).toList();
  }

  /** The standing of a hit of this review's search, if anyone has judged it. */
  public Optional<Standing> standing(Place hit) {
    return Optional.ofNullable(boxes.get(hit));
  }

  /**
   * What a search learns from: the accepted and the rejected places. While none is accepted, the
   * first that ever was is the query.
   */
  public Examples examples() {
    return examples;
  }

  SavedMark mark() {
    return new SavedMark(name(), examples, rotation());
  }

  History stored() {
    return history;
  }

  Judgements judgements() {
    List<Place> rejected =
        boxes.keySet().stream().filter(box -> boxes.get(box) == Standing.REJECTED).toList();
    return new Judgements(present(Standing.ACCEPTED), present(Standing.DISPUTED), rejected);
  }

  private List<Place> present(Standing standing) {
    return places(standing).stream()
        .filter(judged -> judged.presence() == JudgedPlace.Presence.PRESENT)
        .flatMap(judged -> Stream.concat(Stream.of(judged.place()), judged.copies().stream()))
        .toList();
  }
}
