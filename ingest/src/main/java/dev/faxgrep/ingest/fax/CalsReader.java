package dev.faxgrep.ingest.fax;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.fax.FaxCoding.Scheme;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Orientation;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.page.Resolutions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a CALS Type 1 drawing (MIL-PRF-28002): records of text, then one Group 4 image. */
public final class CalsReader implements PageReader {
  private static final int HEADER_BYTES = 2048;

  private final ByteSource source;
  private final Limits limits;
  private final String header;

  /** Reads the header, and refuses the other types of CALS raster. */
  public CalsReader(ByteSource source, Limits limits) throws IOException {
    this.source = source;
    this.limits = limits;
    header = new String(source.read(0, HEADER_BYTES), StandardCharsets.ISO_8859_1);
    if (number("rtype", 1, 1) != 1) {
      throw new Refusal("a CALS raster of a type other than 1; save it as Type 1 or as TIFF");
    }
  }

  @Override
  public int pageCount() {
    return 1;
  }

  @Override
  public Page read(int index) throws IOException {
    int width = number("rpelcnt", 1, 0);
    int height = number("rpelcnt", 2, 0);
    limits.checkSize(width, height);
    byte[] data = source.read(HEADER_BYTES, FaxDecoder.MAX_BYTES);
    FaxCoding coding = new FaxCoding(Scheme.TWO_DIMENSIONAL, false, false);
    FaxPage page = new FaxPage(width, false, data.length, limits);
    page.addBand(new FaxDecoder[] {new FaxDecoder(data, width, coding)}, width, height);
    int dpi = number("rdensty", 1, 0);
    Scan stored = Resolutions.judge(page.image(), dpi, dpi);
    return new Page(Orientation.upright(stored, orientation()), Origin.BILEVEL, page.damage());
  }

  /**
   * The header gives the way that a row runs, in degrees anticlockwise from rightwards, and from
   * that the way to the next row.
   */
  private int orientation() {
    boolean mirrored = number("rorient", 2, 270) == 90;
    return switch (number("rorient", 1, 0)) {
      case 90 -> mirrored ? 7 : 8;
      case 180 -> mirrored ? 2 : 3;
      case 270 -> mirrored ? 5 : 6;
      default -> mirrored ? 4 : 1;
    };
  }

  /** The first or second number of a record such as {@code rpelcnt: 001700,002200}. */
  private int number(String name, int place, int otherwise) {
    Matcher record =
        Pattern.compile("(?i)" + name + ": *(\\d{1,9})(?: *, *(\\d{1,9}))?").matcher(header);
    return record.find() && record.group(place) != null
        ? Integer.parseInt(record.group(place))
        : otherwise;
  }
}
