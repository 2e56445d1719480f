package dev.faxgrep.search;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.approx.RowAlgorithm;
import dev.faxgrep.index.files.PathGlob;
import dev.faxgrep.index.text.TextFilter;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.context.SearchSettings;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * How to search. Immutable: each method returns a changed copy, and refuses a value that is out of
 * range with an {@link IllegalArgumentException}.
 */
public final class SearchOptions {
  private final SearchSettings settings;

  /** The defaults for a mode. */
  public SearchOptions(Mode mode) {
    this.settings = new SearchSettings(mode, ErrorBudget.DEFAULT::forInk);
  }

  private SearchOptions(SearchOptions from, Consumer<SearchSettings> change) {
    this.settings = from.settings.with(change);
  }

  /** The mode. */
  public Mode mode() {
    return settings.mode;
  }

  /**
   * Keeps the best {@code hits}, or all for 0. Without this, a similar search gives its confident
   * hits alone, and the other modes 100.
   */
  public SearchOptions top(int hits) {
    if (hits < 0) {
      throw new IllegalArgumentException("top must be 0, for every hit, or more, not " + hits);
    }
    return new SearchOptions(this, s -> s.top = OptionalInt.of(hits));
  }

  /** The most hits to give, or 0 for all. */
  public int limit() {
    return settings.limit();
  }

  /**
   * Searches only the files that a glob selects. As in {@code .gitignore}, it may match from any
   * folder on unless it starts with a slash, and a folder brings all that lies below it.
   */
  public SearchOptions path(String glob) {
    PathGlob compiled = new PathGlob(glob);
    return new SearchOptions(this, s -> s.path = compiled);
  }

  /**
   * Searches only the pages whose text has all these words, in any letter case and with or without
   * accents. Words in double quotes are a phrase; nothing else is syntax. A page's text is what its
   * PDF holds, and what a {@code .txt} file beside its scan says.
   */
  public SearchOptions text(String words) {
    TextFilter filter = new TextFilter(words);
    return new SearchOptions(this, s -> s.text = filter);
  }

  /** Sets the largest distance of an approximate hit. */
  public SearchOptions maxErrors(ErrorBudget budget) {
    return new SearchOptions(this, s -> s.maxErrors = budget::forInk);
  }

  /** Sets what each edit costs in an approximate search. */
  public SearchOptions costs(EditCosts costs) {
    return new SearchOptions(this, s -> s.costs = costs);
  }

  /** Picks the row matcher of an approximate search, which never changes the answer. */
  public SearchOptions algorithm(RowAlgorithm algorithm) {
    return new SearchOptions(this, s -> s.algorithm = algorithm);
  }

  /** Sets how far a mark may be turned in a similar search. */
  public SearchOptions rotation(Rotation rotation) {
    if (rotation != Rotation.NONE) {
      requireSimilar("turned marks");
    }
    return new SearchOptions(this, s -> s.rotation = rotation);
  }

  /** Also finds the mark's mirror image, which takes as long again. For the similar mode. */
  public SearchOptions mirror() {
    requireSimilar("mirrored marks");
    return new SearchOptions(this, s -> s.mirror = true);
  }

  /** Looks for the mark at these sizes, and no others. For the similar mode. */
  public SearchOptions scale(ScaleRange sizes) {
    requireSimilar("marks of other sizes");
    return new SearchOptions(
        this,
        s -> {
          s.smallest = sizes.low();
          s.largest = sizes.high();
        });
  }

  private void requireSimilar(String sought) {
    if (settings.mode != Mode.SIMILAR) {
      throw new IllegalArgumentException(
          "exact and approx compare pixel grids as they are; use the mode similar to find "
              + sought);
    }
  }

  /**
   * Adds a further example of the mark to a similar search, such as a hit that was right. Places
   * that any example finds are ranked by all of them. Each costs about as much as the query.
   */
  public SearchOptions like(Scan example) {
    return new SearchOptions(this, s -> s.likes = withExample(s.likes, example));
  }

  /**
   * Adds a counter-example to a similar search, such as a hit that was wrong. Places that are more
   * like it than like the mark move down the list.
   */
  public SearchOptions unlike(Scan counterExample) {
    return new SearchOptions(this, s -> s.unlikes = withExample(s.unlikes, counterExample));
  }

  private List<Scan> withExample(List<Scan> examples, Scan example) {
    if (settings.mode != Mode.SIMILAR) {
      throw new IllegalArgumentException(
          "exact and approx look for one picture; use the mode similar to give more examples");
    }
    return Stream.concat(examples.stream(), Stream.of(example)).toList();
  }

  /**
   * Says that the catalogue is one of so many of like size, which are searched apart. A similar
   * hit's {@linkplain Hit#chance chance} is then that in all of them. A folder of shards that is
   * opened as one catalogue needs none of this.
   */
  public SearchOptions amongShards(int shards) {
    if (shards < 1) {
      throw new IllegalArgumentException("there must be at least one shard, not " + shards);
    }
    return new SearchOptions(this, s -> s.shards = shards);
  }

  /** Scans every page in an exact or approximate search, which never changes the answer. */
  public SearchOptions noIndex() {
    if (settings.mode == Mode.SIMILAR) {
      throw new IllegalArgumentException(
          "a similar search needs its index; only exact and approx can scan every page");
    }
    return new SearchOptions(this, s -> s.useIndex = false);
  }

  /** Sets the number of threads, by default one a core. It never changes the answer. */
  public SearchOptions threads(int threads) {
    return new SearchOptions(this, s -> s.threads = Parallel.checkThreads(threads));
  }

  /**
   * Ends the search with a {@link java.util.concurrent.CancellationException} once {@code
   * cancelled} is true. It is asked often, from several threads.
   */
  public SearchOptions cancelWhen(BooleanSupplier cancelled) {
    return new SearchOptions(this, s -> s.cancelled = cancelled);
  }

  /** Searches only the files of these names. */
  SearchOptions files(Set<String> names) {
    return new SearchOptions(this, s -> s.path = names::contains);
  }

  SearchSettings settings() {
    return settings;
  }
}
