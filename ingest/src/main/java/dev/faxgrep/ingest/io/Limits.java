package dev.faxgrep.ingest.io;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;

/**
 * The most that one file may ask for.
 *
 * @param pixels on a page
 * @param runs black runs on a page, which take 8 bytes each
 * @param pages in a file
 * @param pageTime to open the file, or to read one page
 * @param fileTime to open the file and read all its pages
 */
public record Limits(long pixels, int runs, int pages, Duration pageTime, Duration fileTime) {
  /** Room for an A0 sheet at 600 dpi, which has 558 million pixels. */
  public static final Limits DEFAULT =
      new Limits(1_000_000_000, 16_000_000, 50_000, Duration.ofMinutes(3), Duration.ofHours(2));

  /** The longest side of a page: ten metres at 600 dpi. */
  public static final int SIDE = 250_000;

  /** These limits with another on the pixels of a page. */
  public Limits withPixels(long most) {
    return new Limits(most, runs, pages, pageTime, fileTime);
  }

  /** These limits with another on time, for a page and for the file alike. */
  public Limits withTime(Duration most) {
    return new Limits(pixels, runs, pages, most, most);
  }

  /** Refuses an image that is empty or too large. */
  public void checkSize(long width, long height) throws IOException {
    if (width < 1 || height < 1) {
      throw Refusal.damaged("the image claims a size of " + width + "x" + height + " pixels");
    }
    if (width > SIDE || height > SIDE || width * height > pixels) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "too large: %dx%d pixels, and the limit is %,d a page and %,d a side;"
                  + " cut it up or lower its resolution",
              width,
              height,
              pixels,
              SIDE));
    }
  }

  /** Refuses a page with too many runs, each of which has two edges. */
  public void checkEdges(long edges) throws IOException {
    if (edges / 2 > runs) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "too detailed: past the limit of %,d black runs a page;"
                  + " cut it up, or scan it without dithering",
              runs));
    }
  }

  /** Refuses a file with too many pages. */
  public void checkPages(int count) throws IOException {
    if (count > pages) {
      throw new Refusal(
          String.format(
              Locale.ROOT, "too many pages: the limit is %,d a file; split the file", pages));
    }
  }
}
