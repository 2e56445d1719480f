package dev.faxgrep.app.web.http;

import dev.faxgrep.search.ScanLimits;
import java.time.Duration;

/**
 * The most that clients may ask of a server. The defaults fit a heap of 512 MB.
 *
 * @param uploadBytes the size of a request's body
 * @param uploadPixels the pixels on an uploaded page
 * @param hits the hits in an answer
 * @param queryTime the time that a query may run, and also the time that it may wait to start
 * @param running the queries at work at once
 * @param waiting the queries in line behind those
 */
public record ServerLimits(
    int uploadBytes, long uploadPixels, int hits, Duration queryTime, int running, int waiting) {
  public static final ServerLimits DEFAULT =
      new ServerLimits(16 << 20, 50_000_000, 10_000, Duration.ofSeconds(60), 4, 64);

  /** Of an upload: 16 MB of runs a page, some thirty times those of a letter. */
  private static final int UPLOAD_RUNS = 2_000_000;

  private static final int UPLOAD_PAGES = 1_000;

  public ServerLimits withQueryTime(Duration time) {
    return new ServerLimits(uploadBytes, uploadPixels, hits, time, running, waiting);
  }

  /** The limits under which an upload is decoded. */
  public ScanLimits decoding() {
    return new ScanLimits(uploadPixels, UPLOAD_RUNS, UPLOAD_PAGES, queryTime);
  }
}
