package dev.faxgrep.ingest.image;

import dev.faxgrep.ingest.codec.Codec;
import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.page.Pixels;
import dev.faxgrep.ingest.page.Resolutions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads PCX with TwelveMonkeys, and DCX, in which fax programs keep a PCX for each page. */
public final class PcxReader implements PageReader {
  /** A DCX starts with its signature and up to so many offsets, of which a zero is the end. */
  private static final int MOST_PAGES = 1023;

  private final ByteSource source;
  private final Limits limits;
  private final List<Long> starts = new ArrayList<>();
  private @Nullable String damage;

  /** Finds the pages, and decodes none. */
  public PcxReader(FileKind kind, ByteSource source, Limits limits) throws IOException {
    this.source = source;
    this.limits = limits;
    ByteBuffer table =
        ByteBuffer.wrap(source.read(4, kind == FileKind.DCX ? 4 * MOST_PAGES : 0))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + 4 <= table.limit() && table.getInt(at) != 0 && damage == null; at += 4) {
      long start = Integer.toUnsignedLong(table.getInt(at));
      if (start < source.size()) {
        starts.add(start);
      } else {
        damage = "pages after page " + starts.size() + " are lost: the file ends early; restore it";
      }
    }
    if (kind == FileKind.PCX) {
      starts.add(0L);
    } else if (starts.isEmpty()) {
      throw Refusal.truncated("the DCX has no page");
    }
    limits.checkPages(starts.size());
  }

  @Override
  public int pageCount() {
    return starts.size();
  }

  @Override
  public @Nullable String damage() {
    return damage;
  }

  @Override
  public Page read(int index) throws IOException {
    long start = starts.get(index);
    long end =
        starts.stream().filter(next -> next > start).min(Long::compare).orElse(source.size());
    byte[] bytes = source.read(start, (int) Math.min(end - start, Integer.MAX_VALUE - 8));
    if (bytes.length < 128) {
      throw Refusal.truncated("the PCX header is cut off");
    }
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    try (Codec codec = new Codec(FileKind.PCX, new ByteSource(bytes), limits)) {
      Pixels pixels = codec.standAlone(0, codec.bitmap(0));
      return pixels.as(
          Resolutions.judgeFax(pixels.image(), header.getChar(12), header.getChar(14)));
    }
  }
}
