package dev.faxgrep.ingest.container;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.io.Spool;
import dev.faxgrep.ingest.page.Member;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the members of a container that can only be read from its start, to be had in any order.
 */
final class SpooledMembers implements Closeable {
  /** The damage of a container whose members stop at one that is past the limit. */
  static final String GIVEN_UP =
      "it passes the limits on containers, and members may be left out; unpack it first";

  private record Span(String name, long start, long size) {}

  private final Spool spool;
  private final List<Span> spans = new ArrayList<>();
  private final List<Member> lost = new ArrayList<>();
  private final long room;

  /** Takes so many bytes in all, and ignores what comes after them. */
  SpooledMembers(long room) {
    this.room = room;
    spool = new Spool(room);
  }

  /** Takes a member from a stream, which is left open. */
  void add(String name, InputStream content) throws IOException {
    add(name, out -> content.transferTo(out));
  }

  /** Takes a member that something writes. */
  void add(String name, Member.Content content) throws IOException {
    Allowance.checkMembers(spans.size() + 1L);
    spool.fill(
        () -> {
          long start = spool.size();
          content.writeTo(spool);
          spans.add(new Span(name, start, spool.size() - start));
        });
  }

  /**
   * Takes a member of a stated size, and says whether there was room. One that fails is listed as
   * unreadable with that size, so that the work for it counts against the outermost file too.
   */
  boolean add(String name, long stated, InputStream content) throws IOException {
    lost.add(
        refused(
            name, stated, "truncated: its container ends or is damaged here; restore the file"));
    if (stated > room - spool.size()) {
      return false;
    }
    add(name, content);
    lost.clear();
    return true;
  }

  boolean isEmpty() {
    return spans.isEmpty();
  }

  /** Whether the room is used up. */
  boolean isFull() {
    return spool.isFull();
  }

  /** The container of the members that were taken whole. */
  ContainerReader toContainer(@Nullable String damage) throws IOException {
    ByteSource bytes = spool.toSource();
    return new ContainerReader(
        Stream.concat(
                spans.stream().map(span -> slice(span.name, bytes, span.start, span.size)),
                lost.stream())
            .toList(),
        damage,
        bytes);
  }

  /** The member that lies in some bytes as it is. */
  static Member slice(String name, ByteSource bytes, long start, long size) {
    return new Member(name, size, out -> bytes.stream(start, size).transferTo(out));
  }

  /** A member that cannot be unpacked. */
  static Member refused(String name, long size, String reason) {
    return new Member(
        name,
        size,
        out -> {
          throw new Refusal(reason);
        });
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
