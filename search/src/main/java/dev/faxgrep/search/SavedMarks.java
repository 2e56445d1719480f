package dev.faxgrep.search;

import dev.faxgrep.index.marks.MarkFiles;
import dev.faxgrep.index.marks.MarkRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.search.Decision.Answer;
import dev.faxgrep.search.internal.review.History;
import dev.faxgrep.search.internal.review.Tally;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The marks that a {@linkplain Catalogue#marks catalogue} remembers. Every call reads or writes its
 * folder, so it is always up to date. Safe to use from many threads and processes, and while an
 * {@link Indexer} writes. A change is on disk, whole, when its call returns.
 *
 * <p>A mark is a history that is only added to. A {@link Review} shows all of it, and a {@link
 * SavedMark} just its examples. Changes name a mark by its {@linkplain Review#id id}, so they reach
 * it under a new name, and never reach another mark that has taken its name.
 */
public final class SavedMarks {

  private static final int LONGEST_ID = 64;

  /** A change to a mark, given the catalogue's pages. */
  private interface Change {
    History apply(CatalogueReader reader) throws IOException;
  }

  private final Catalogue catalogue;
  private final MarkFiles files;

  SavedMarks(Catalogue catalogue, Path folder) {
    this.catalogue = catalogue;
    this.files = new MarkFiles(folder);
  }

  /**
   * Every sound mark, in order of name.
   *
   * @param damage is told of each mark's file that cannot be read
   */
  public List<SavedMark> list(Consumer<Problem> damage) throws IOException {
    return reviews(damage).stream().map(Review::mark).toList();
  }

  /** As {@link #list}, with all that is known of each mark. */
  public List<Review> reviews(Consumer<Problem> damage) throws IOException {
    List<Review> reviews = new ArrayList<>();
    for (MarkRecord mark :
        files.list((file, cause) -> damage.accept(new Problem(file, cause, false)))) {
      reviews.add(review(mark));
    }
    return List.copyOf(reviews);
  }

  /**
   * The mark of this name.
   *
   * @throws NoSuchElementException if there is none
   */
  public SavedMark get(String name) throws IOException {
    return review(name).mark();
  }

  /**
   * All that is known of the mark of this name.
   *
   * @throws NoSuchElementException if there is none
   */
  public Review review(String name) throws IOException {
    return review(files.get(SavedMark.canonical(name)).orElseThrow(() -> missing(name)));
  }

  /**
   * All that is known of the mark with this id.
   *
   * @throws NoSuchElementException if it has been removed
   */
  public Review reviewById(String id) throws IOException {
    return review(byId(id));
  }

  Review review(MarkRecord mark) throws IOException {
    try (CatalogueReader reader = catalogue.acquireEvenIfClosed()) {
      return new Review(new Tally(reader, History.of(mark)));
    }
  }

  /**
   * Adds decisions to the mark of a name, and makes the mark if there is none. Its first yes is
   * then the query.
   *
   * @param rotation its rotation from now on, or null to leave that as it is
   * @throws IllegalArgumentException if a decision's pixels cannot be searched for, or if a new
   *     mark would have no example
   */
  public Review add(String name, @Nullable Rotation rotation, List<Decision> decisions)
      throws IOException {
    return save(
        reader -> {
          History mark = added(reader, namedOrNew(name), decisions, (late, later) -> {});
          return rotation == null ? mark : mark.with(mark.name(), rotation);
        });
  }

  /**
   * Saves a new mark under an id of the caller's making, so that doing it twice is harmless.
   *
   * @throws IllegalStateException if another mark has the name
   * @throws IllegalArgumentException as {@link #add} does
   */
  public Review create(String id, String name, Rotation rotation, List<Decision> decisions)
      throws IOException {
    if (!id.matches("[ -~]{1," + LONGEST_ID + "}")) {
      throw new IllegalArgumentException(
          "a mark's id is 1 to " + LONGEST_ID + " characters of ASCII");
    }
    History empty = new History(id, checked(name), rotation, "", List.of());
    return save(
        reader ->
            added(
                reader,
                files.find(id).map(History::of).orElse(empty),
                decisions,
                (late, later) -> {}));
  }

  /**
   * Adds decisions to a mark, less those that it has already. One whose page is gone is kept too.
   *
   * @param conflicts is given each decision that is not saved, and the later one that it would have
   *     wiped out or reopened. Only a decision that comes with a time can be late in this way
   * @throws NoSuchElementException if the mark has been removed
   * @throws IllegalArgumentException if a decision's pixels cannot be searched for
   */
  public Review decide(
      String id, List<Decision> decisions, BiConsumer<Decision, Decision> conflicts)
      throws IOException {
    return save(reader -> added(reader, History.of(byId(id)), decisions, conflicts));
  }

  /**
   * Gives a mark another name.
   *
   * @throws IllegalStateException if another mark has it
   * @throws NoSuchElementException if the mark has been removed
   */
  public Review rename(String id, String name) throws IOException {
    return edit(id, mark -> mark.with(checked(name), mark.rotation()));
  }

  /**
   * Sets how far a mark may be turned.
   *
   * @throws NoSuchElementException if the mark has been removed
   */
  public Review rotate(String id, Rotation rotation) throws IOException {
    return edit(id, mark -> mark.with(mark.name(), rotation));
  }

  /**
   * Makes or changes a mark. No other change comes between reading and writing it. What has changed
   * enters its history as decisions with no author, which overrule.
   *
   * @param change is given the mark, if there is one, and returns the mark of that name to keep
   * @throws IllegalArgumentException if a new example cannot be searched for, as a blank one cannot
   */
  public SavedMark update(String name, Function<Optional<SavedMark>, SavedMark> change)
      throws IOException {
    return save(reader -> {
          History old = namedOrNew(name);
          Tally tally = new Tally(reader, old);
          Optional<Review> before =
              old.decisions().isEmpty() ? Optional.empty() : Optional.of(new Review(tally));
          SavedMark after = change.apply(before.map(Review::mark));
          if (!after.name().equals(old.name())) {
            throw new IllegalArgumentException(
                "a change cannot rename '" + old.name() + "'; SavedMarks.rename does");
          }
          tally.add(Tally.searchable(differences(before, after.examples())), (late, later) -> {});
          Example query = after.examples().query();
          boolean sameQuery =
              before.map(review -> review.examples().query().equals(query)).orElse(true);
          History changed = sameQuery ? tally.history() : tally.historyLedBy(query.place());
          return changed.with(old.name(), after.rotation());
        })
        .mark();
  }

  private static List<Decision> differences(Optional<Review> before, Examples after) {
    Set<Example> likes = new HashSet<>(before.map(r -> r.examples().likes()).orElse(List.of()));
    Set<Example> unlikes = new HashSet<>(before.map(r -> r.examples().unlikes()).orElse(List.of()));
    Set<Example> dropped = new HashSet<>(likes);
    dropped.addAll(unlikes);
    after.likes().forEach(dropped::remove);
    after.unlikes().forEach(dropped::remove);
    return Stream.of(
            before.map(Review::places).orElse(List.of()).stream()
                .filter(
                    p ->
                        p.pixels().isPresent()
                            && dropped.contains(new Example(p.place(), p.pixels().get())))
                .map(p -> Decision.of(Answer.NONE, p)),
            after.likes().stream()
                .filter(e -> !likes.contains(e))
                .map(e -> Decision.of(Answer.YES, e)),
            after.unlikes().stream()
                .filter(e -> !unlikes.contains(e))
                .map(e -> Decision.of(Answer.NO, e)))
        .flatMap(some -> some)
        .map(decision -> decision.overruling(true))
        .toList();
  }

  /**
   * Forgets a mark, with its history.
   *
   * @throws NoSuchElementException if there is none
   */
  public void remove(String name) throws IOException {
    if (!files.remove(SavedMark.canonical(name))) {
      throw missing(name);
    }
  }

  private static History added(
      CatalogueReader reader,
      History mark,
      List<Decision> decisions,
      BiConsumer<Decision, Decision> conflicts)
      throws IOException {
    Tally tally = new Tally(reader, mark);
    tally.add(Tally.searchable(decisions), conflicts);
    return tally.history();
  }

  private Review edit(String id, UnaryOperator<History> change) throws IOException {
    return save(reader -> change.apply(History.of(byId(id))));
  }

  private Review save(Change change) throws IOException {
    try (CatalogueReader reader = catalogue.acquireEvenIfClosed()) {
      AtomicReference<Review> saved = new AtomicReference<>();
      files.update(
          () -> {
            // Making the review first refuses a mark that would have no example.
            Review review = new Review(new Tally(reader, change.apply(reader)));
            saved.set(review);
            return review.stored().toRecord();
          });
      return Objects.requireNonNull(saved.get());
    }
  }

  private History namedOrNew(String name) throws IOException {
    return files
        .get(checked(name))
        .map(History::of)
        .orElse(
            new History(UUID.randomUUID().toString(), checked(name), Rotation.NONE, "", List.of()));
  }

  private MarkRecord byId(String id) throws IOException {
    return files
        .find(id)
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "this mark has been removed, or cannot be read; `faxgrep marks` lists those that are saved"));
  }

  private static String checked(String name) {
    return SavedMark.oneLine(name, "a mark's name");
  }

  private static NoSuchElementException missing(String name) {
    return new NoSuchElementException(
        "no mark is saved as '" + name + "'; `faxgrep marks` lists those that are");
  }
}
