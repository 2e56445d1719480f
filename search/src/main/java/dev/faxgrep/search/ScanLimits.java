package dev.faxgrep.search;

import dev.faxgrep.ingest.io.Limits;
import java.time.Duration;

/**
 * The most that reading one file may take. Lower them for files from strangers.
 *
 * @param pixels on a page
 * @param runs black runs on a page, which take 8 bytes each
 * @param pages in the file
 * @param time to open the file and read a page
 */
public record ScanLimits(long pixels, int runs, int pages, Duration time) {
  /** The limits of indexing, with room for an A0 sheet at 600 dpi. */
  public static final ScanLimits DEFAULT =
      new ScanLimits(
          Limits.DEFAULT.pixels(),
          Limits.DEFAULT.runs(),
          Limits.DEFAULT.pages(),
          Limits.DEFAULT.pageTime());
}
