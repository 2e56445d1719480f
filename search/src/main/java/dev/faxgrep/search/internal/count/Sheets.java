package dev.faxgrep.search.internal.count;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.count.Fit;
import dev.faxgrep.engine.internal.count.Reading;
import dev.faxgrep.engine.internal.count.Sheet;
import dev.faxgrep.engine.internal.count.Sweep;
import dev.faxgrep.engine.internal.count.Symbols;
import dev.faxgrep.search.internal.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;

/** Reads sheets against a legend. */
public final class Sheets {
  private Sheets() {}

  /**
   * The places of a sheet, from the top down. The number of threads does not change them.
   *
   * @throws CancellationException soon after {@code stop} is true
   */
  public static List<Reading> read(Scan scan, Symbols legend, int threads, BooleanSupplier stop)
      throws IOException {
    return new Sheet(scan, legend).read(sweep -> search(sweep, threads, stop));
  }

  private static List<Fit> search(Sweep sweep, int threads, BooleanSupplier stop)
      throws IOException {
    Map<Integer, List<Fit>> byTile = new ConcurrentSkipListMap<>();
    // Each thread holds a tile, so many cores must not outrun a small heap.
    int most =
        (int)
            Math.max(
                1, Math.min(threads, Runtime.getRuntime().maxMemory() / 2 / Sweep.BYTES_A_TILE));
    Parallel.forEach(
        most,
        sweep.tiles(),
        () ->
            tile -> {
              if (stop.getAsBoolean()) {
                throw new CancellationException("the count was stopped");
              }
              byTile.put(tile, sweep.search(tile));
            });
    List<Fit> fits = new ArrayList<>();
    byTile.values().forEach(fits::addAll);
    return fits;
  }
}
