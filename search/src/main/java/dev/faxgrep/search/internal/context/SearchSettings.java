package dev.faxgrep.search.internal.context;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.approx.RowAlgorithm;
import dev.faxgrep.index.text.TextFilter;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Rotation;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@code SearchOptions}, which documents them. They are set only inside {@link
 * #with}, and never changed once a final field holds them, which publishes them safely.
 */
public final class SearchSettings implements Cloneable {
  private static final int DEFAULT_TOP = 100;

  public final Mode mode;
  public OptionalInt top = OptionalInt.empty();

  /** Which files to search, by name. */
  public @Nullable Predicate<String> path;

  public @Nullable TextFilter text;

  /** From the black pixels of a query to the largest distance of its approximate hits. */
  public LongToIntFunction maxErrors;

  public EditCosts costs = EditCosts.UNIT;
  public RowAlgorithm algorithm = RowAlgorithm.AUTO;
  public Rotation rotation = Rotation.NONE;
  public boolean mirror;

  /** The least and the greatest size of a hit over the query's. */
  public double smallest;

  public double largest = Double.POSITIVE_INFINITY;
  public List<Scan> likes = List.of();
  public List<Scan> unlikes = List.of();
  public int shards = 1;

  public boolean useIndex = true;
  public int threads = Runtime.getRuntime().availableProcessors();
  public BooleanSupplier cancelled = () -> false;

  /** The defaults for a mode. */
  public SearchSettings(Mode mode, LongToIntFunction maxErrors) {
    this.mode = mode;
    this.maxErrors = maxErrors;
  }

  /** A changed copy. */
  public SearchSettings with(Consumer<SearchSettings> change) {
    try {
      SearchSettings copy = (SearchSettings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Whether hits that are not confident are left out. */
  public boolean confidentOnly() {
    return mode == Mode.SIMILAR && top.isEmpty();
  }

  /** The most hits to give, or 0 for all. */
  public int limit() {
    return top.orElse(confidentOnly() ? 0 : DEFAULT_TOP);
  }
}
