package dev.faxgrep.search;

import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.index.marks.MarkFiles;
import dev.faxgrep.index.marks.MarkRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The marks that a {@linkplain Catalogue#marks catalogue} remembers. Every call reads or writes its
 * folder, so it is always up to date. Safe to use from many threads and processes, and while an
 * {@link Indexer} writes. A change is on disk, whole, when its call returns.
 */
public final class SavedMarks {
  private final MarkFiles files;

  SavedMarks(Path folder) {
    this.files = new MarkFiles(folder);
  }

  /**
   * Every sound mark, in order of name.
   *
   * @param damage is told of each mark's file that cannot be read
   */
  public List<SavedMark> list(Consumer<Problem> damage) throws IOException {
    return files.list((file, cause) -> damage.accept(new Problem(file, cause, false))).stream()
        .map(SavedMarks::fromRecord)
        .toList();
  }

  /**
   * The mark of this name.
   *
   * @throws NoSuchElementException if there is none
   */
  public SavedMark get(String name) throws IOException {
    return files
        .get(SavedMark.canonical(name))
        .map(SavedMarks::fromRecord)
        .orElseThrow(() -> missing(name));
  }

  /**
   * Makes or changes a mark. No other change comes between reading and writing it, so the decisions
   * of two reviewers are both kept.
   *
   * @param change is given the mark, if there is one, and returns the mark of that name to keep
   * @throws IllegalArgumentException if a new example cannot be searched for, as a blank one cannot
   */
  public SavedMark update(String name, Function<Optional<SavedMark>, SavedMark> change)
      throws IOException {
    String key = SavedMark.canonical(name);
    return fromRecord(
        files.update(
            key,
            record -> {
              Optional<SavedMark> before = record.map(SavedMarks::fromRecord);
              SavedMark after = change.apply(before);
              if (!after.name().equals(key)) {
                throw new IllegalArgumentException(
                    "a change cannot rename '" + key + "'; save the new mark and remove the old");
              }
              Set<Example> known = new HashSet<>(before.stream().flatMap(SavedMarks::all).toList());
              all(after).filter(e -> !known.contains(e)).forEach(SavedMarks::requireSearchable);
              return toRecord(after);
            }));
  }

  /**
   * Forgets a mark.
   *
   * @throws NoSuchElementException if there is none
   */
  public void remove(String name) throws IOException {
    if (!files.remove(SavedMark.canonical(name))) {
      throw missing(name);
    }
  }

  private static NoSuchElementException missing(String name) {
    return new NoSuchElementException(
        "no mark is saved as '" + name + "'; `faxgrep marks` lists those that are");
  }

  private static Stream<Example> all(SavedMark mark) {
    return Stream.concat(mark.examples().likes().stream(), mark.examples().unlikes().stream());
  }

  /** One bad example would fail every later search for its mark. */
  private static void requireSearchable(Example example) {
    try {
      new Mark(example.pixels());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(example.place() + ": " + e.getMessage(), e);
    }
  }

  private static SavedMark fromRecord(MarkRecord record) {
    Examples examples = new Examples(fromCrops(record.likes()), fromCrops(record.unlikes()));
    return new SavedMark(record.name(), examples, Rotation.valueOf(record.rotation()));
  }

  private static List<Example> fromCrops(List<MarkRecord.Crop> crops) {
    return crops.stream()
        .map(c -> new Example(new Place(c.file(), c.page(), c.box()), c.pixels()))
        .toList();
  }

  private static MarkRecord toRecord(SavedMark mark) {
    Examples examples = mark.examples();
    return new MarkRecord(
        mark.name(),
        mark.rotation().name(),
        toCrops(examples.likes()),
        toCrops(examples.unlikes()));
  }

  private static List<MarkRecord.Crop> toCrops(List<Example> examples) {
    return examples.stream()
        .map(
            e ->
                new MarkRecord.Crop(
                    e.place().file(), e.place().page(), e.place().box(), e.pixels()))
        .toList();
  }
}
