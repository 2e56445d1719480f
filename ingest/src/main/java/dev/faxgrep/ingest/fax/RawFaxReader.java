package dev.faxgrep.ingest.fax;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.fax.FaxCoding.Scheme;
import dev.faxgrep.ingest.fax.FaxDecoder.Row;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.page.Resolutions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads fax data as a modem delivers it, with no header. Its coding, bit order and width are found
 * by trying each on the start of the file, which also tells it from any other unknown content.
 */
public final class RawFaxReader implements PageReader {
  private static final int STANDARD_WIDTH = 1728;

  /** The widths, in pixels, that a row without a header is believed to have. */
  private static final int NARROWEST = 64;

  private static final int WIDEST = 20_000;

  /** So much of a file is decoded on trial, in each coding: the top of a page. */
  private static final int SAMPLE_BYTES = 1 << 14;

  /** Fewer sound rows than this are no page: other data decodes so far by chance. */
  private static final int FEWEST_ROWS = 16;

  /** DigiFAX and mgetty may put 64 bytes before the data. */
  private static final String DIGIFAX = "\0PC Research";

  private final FaxDecoder decoder;
  private final int width;
  private final Limits limits;
  private final List<Integer> pageStarts = new ArrayList<>();

  /** A way to decode the data, and how many rows of the sample it makes sense of. */
  private record Trial(FaxCoding coding, int width, int soundRows) {}

  private RawFaxReader(byte[] data, Trial trial, Limits limits) throws IOException {
    this.decoder = new FaxDecoder(data, trial.width(), trial.coding());
    this.width = trial.width();
    this.limits = limits;
    Row row;
    do {
      int start = decoder.position();
      int sound = 0;
      do {
        row = decoder.nextRow();
        sound += row == Row.SOUND ? 1 : 0;
      } while (row != Row.END && !decoder.atEndOfPage());
      // A few stray bytes often follow the last page.
      if (sound >= FEWEST_ROWS || pageStarts.isEmpty()) {
        pageStarts.add(start);
        limits.checkPages(pageStarts.size());
      }
      decoder.seek(decoder.position());
    } while (row != Row.END);
  }

  /** A reader for the source, or null if it holds no fax data. */
  public static @Nullable RawFaxReader open(ByteSource source, Limits limits) throws IOException {
    String head = new String(source.read(0, DIGIFAX.length()), StandardCharsets.ISO_8859_1);
    int start = head.equals(DIGIFAX) ? 64 : 0;
    byte[] sample = source.read(start, SAMPLE_BYTES);
    Trial best = null;
    for (Scheme scheme : Scheme.values()) {
      for (int flags = 0; flags < 4; flags++) {
        Trial trial = attempt(sample, new FaxCoding(scheme, flags >= 2, flags % 2 == 1));
        if (trial.soundRows() >= (best == null ? FEWEST_ROWS : best.soundRows() + 1)) {
          best = trial;
        }
      }
    }
    if (best != null && source.size() > FaxDecoder.MAX_BYTES) {
      throw new Refusal("too large: raw fax data is read up to 128 MiB; split the file");
    }
    return best == null
        ? null
        : new RawFaxReader(source.read(start, FaxDecoder.MAX_BYTES), best, limits);
  }

  private static Trial attempt(byte[] sample, FaxCoding coding) {
    int measured = coding.scheme() == Scheme.TWO_DIMENSIONAL ? 0 : commonWidth(sample, coding);
    int width = measured == 0 ? STANDARD_WIDTH : measured;
    FaxDecoder decoder = new FaxDecoder(sample, width, coding);
    int sound = 0;
    int bad = 0;
    Row row;
    do {
      row = decoder.nextRow();
      sound += row == Row.SOUND ? 1 : 0;
      bad += row == Row.NOISY || row == Row.LOST ? 1 : 0;
    } while (row != Row.END && (measured > 0 || (bad == 0 && !decoder.atEndOfPage())));
    // Without EOLs only flawless data is believed. Padding and tables of numbers can be flawless
    // too, so all but a fax machine's own rows must also look like compressed data.
    boolean believed = measured == 0 ? bad == 0 && sound >= 4 * FEWEST_ROWS : bad <= sound;
    believed &= measured == STANDARD_WIDTH || isVaried(sample);
    return new Trial(coding, width, believed ? sound : 0);
  }

  private static boolean isVaried(byte[] sample) {
    return new String(sample, StandardCharsets.ISO_8859_1).chars().distinct().count() >= 64;
  }

  /** The length that most rows between EOLs have, or 0 if they do not agree. */
  private static int commonWidth(byte[] sample, FaxCoding coding) {
    FaxDecoder decoder = new FaxDecoder(sample, WIDEST, coding);
    Map<Integer, Integer> votes = new HashMap<>();
    int best = 0;
    int most = 3;
    for (int row = 0; row < 256; row++) {
      int width = decoder.measureRow();
      int count = width < NARROWEST || width > WIDEST ? 0 : votes.merge(width, 1, Integer::sum);
      if (count > most) {
        best = width;
        most = count;
      }
    }
    return best;
  }

  @Override
  public int pageCount() {
    return pageStarts.size();
  }

  @Override
  public Page read(int index) throws IOException {
    decoder.seek(pageStarts.get(index));
    FaxPage page = new FaxPage(width, false, SAMPLE_BYTES, limits);
    page.addAll(decoder);
    RunImage image = page.image();
    return new Page(Resolutions.judgeFax(image, 0, 0), Origin.BILEVEL, page.damage());
  }
}
