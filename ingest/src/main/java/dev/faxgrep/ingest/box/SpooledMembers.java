package dev.faxgrep.ingest.box;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Spool;
import dev.faxgrep.ingest.page.Member;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the members of a box that can only be read from its start, to be had in any order. */
final class SpooledMembers implements Closeable {
  private record Span(String name, long start, long size) {}

  private final Spool spool;
  private final List<Span> spans = new ArrayList<>();
  private long size;

  /** Takes so many bytes in all, and ignores what comes after them. */
  SpooledMembers(long room) {
    spool = new Spool(room);
  }

  /** Takes a member from a stream, which is left open. */
  void add(String name, InputStream content) throws IOException {
    Allowance.checkMembers(spans.size() + 1L);
    spool.fill(
        () -> {
          long length = content.transferTo(spool);
          spans.add(new Span(name, size, length));
          size += length;
        });
  }

  /** Whether the room is used up. */
  boolean isFull() {
    return spool.isFull();
  }

  /** The box of the members that were taken whole. */
  BoxReader toBox(@Nullable String damage) throws IOException {
    ByteSource bytes = spool.toSource();
    return new BoxReader(
        spans.stream().map(span -> slice(span.name, bytes, span.start, span.size)).toList(),
        damage,
        bytes);
  }

  /** The member that lies in some bytes as it is. */
  static Member slice(String name, ByteSource bytes, long start, long size) {
    return new Member(name, size, out -> bytes.stream(start, size).transferTo(out));
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
