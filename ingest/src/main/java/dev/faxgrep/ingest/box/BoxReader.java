package dev.faxgrep.ingest.box;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that has members and no page of its own.
 *
 * @param members in the order that the file has them
 * @param damage what is wrong with the file as a whole, if anything
 * @param resource what the members are read from
 */
public record BoxReader(List<Member> members, @Nullable String damage, Closeable resource)
    implements PageReader {

  /** Enough for a mailbox's first two lines. */
  private static final int HEAD_BYTES = 1024;

  /**
   * Opens a ZIP, a mailbox or a message. Ask before looking for a PDF, whose signature may be that
   * of a stored member.
   *
   * @return null if the file is none of those
   */
  public static @Nullable BoxReader open(ByteSource source, String name) throws IOException {
    String head = new String(source.read(0, HEAD_BYTES), ISO_8859_1);
    if (ZipMembers.startsAt(head)) {
      return ZipMembers.read(source, name);
    } else if (MboxMembers.startsAt(head)) {
      return MboxMembers.read(source);
    }
    return MailMembers.isMessage(source, head, name) ? MailMembers.read(source) : null;
  }

  @Override
  public int pageCount() {
    return 0;
  }

  @Override
  public Page read(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
