package dev.faxgrep.search.internal.diff;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.diff.change.Caution;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The values of {@link dev.faxgrep.search.DiffOptions}. Only {@link #with} changes them. */
public final class DiffSettings {
  public Caution caution = Caution.USUAL;
  public List<Box> ignored = List.of();
  public List<String> passwords = List.of();
  public int threads = Runtime.getRuntime().availableProcessors();
  public BooleanSupplier cancelled = () -> false;

  /** A changed copy. */
  public DiffSettings with(Consumer<DiffSettings> change) {
    DiffSettings copy = new DiffSettings();
    copy.caution = caution;
    copy.ignored = ignored;
    copy.passwords = passwords;
    copy.threads = threads;
    copy.cancelled = cancelled;
    change.accept(copy);
    return copy;
  }
}
