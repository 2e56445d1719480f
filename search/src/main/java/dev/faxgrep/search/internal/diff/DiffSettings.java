package dev.faxgrep.search.internal.diff;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.diff.change.Caution;
import dev.faxgrep.search.Caveat;
import dev.faxgrep.search.PageDiff;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** The values of {@link dev.faxgrep.search.DiffOptions}. Only {@link #with} changes them. */
public final class DiffSettings {
  public Caution caution = Caution.USUAL;
  public List<Box> ignored = List.of();
  public List<String> passwords = List.of();
  public int threads = Runtime.getRuntime().availableProcessors();
  public BooleanSupplier cancelled = () -> false;
  public BiConsumer<PageDiff, List<Caveat>> onPage = (page, caveats) -> {};

  public IntConsumer onProgress = pages -> {};

  /** A changed copy. */
  public DiffSettings with(Consumer<DiffSettings> change) {
    DiffSettings copy = new DiffSettings();
    copy.caution = caution;
    copy.ignored = ignored;
    copy.passwords = passwords;
    copy.threads = threads;
    copy.cancelled = cancelled;
    copy.onPage = onPage;
    copy.onProgress = onProgress;
    change.accept(copy);
    return copy;
  }
}
