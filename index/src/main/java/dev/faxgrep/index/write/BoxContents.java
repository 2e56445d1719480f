package dev.faxgrep.index.write;

import dev.faxgrep.index.files.MemberKeys;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.ingest.Unpacker;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.box.MemberNames;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.text.Labels;
import dev.faxgrep.ingest.text.LoadFile;
import dev.faxgrep.ingest.text.NameLookup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The members of one open file, each with the text and the labels that lie beside it there. Safe to
 * share between threads.
 */
final class BoxContents {
  private static final int CHUNK_BYTES = 1 << 16;

  /** What is done with a member while it is unpacked. */
  @FunctionalInterface
  interface Visit<T> {
    T apply(Input member) throws IOException;
  }

  private final Input box;
  private final Unpacker unpacker;
  private final List<Member> members = new ArrayList<>();
  private final NameLookup<Member> names = new NameLookup<>();
  private final Map<Member, Labels> labels = new HashMap<>();

  /** Lists the members and reads the load files among them. What fails is told to problems. */
  BoxContents(Input box, Unpacker unpacker, Consumer<String> problems) throws IOException {
    this.box = box;
    this.unpacker = unpacker;
    try {
      members.addAll(unpacker.members());
    } catch (UnreadableException e) {
      problems.accept("its members are left out: " + e.reason());
    }
    members.forEach(member -> names.add(member.name(), member));
    for (Member member : members) {
      if (LoadFile.isNamed(member.name())) {
        readLoadFile(member).forEach(problem -> problems.accept(member.name() + ": " + problem));
      }
    }
  }

  private List<String> readLoadFile(Member member) {
    try (ByteSource bytes = unpacker.unpack(member)) {
      LoadFile<Member> load = LoadFile.among(names, member.name(), bytes);
      labels.putAll(load.images());
      return load.isOpticon() ? load.problems() : List.of();
    } catch (IOException | OutOfMemoryError e) {
      return List.of(Causes.describe(e));
    }
  }

  List<Member> members() {
    return members;
  }

  Unpacker unpacker() {
    return unpacker;
  }

  /**
   * Unpacks a member for the time of a visit. Its checksum stands for its time of change, so that a
   * mailbox which grows does not have its old faxes read again.
   */
  <T> T visit(Member member, Visit<T> visit) throws IOException {
    String key = MemberKeys.of(box.key(), member.name());
    String name = box.name() + MemberNames.SEPARATOR + member.name();
    ByteSource unpacked;
    try {
      unpacked = unpacker.unpack(member);
    } catch (UnreadableException e) {
      return visit.apply(
          new Input(
              key,
              name,
              0,
              FileRecord.READ_AGAIN,
              () -> {
                throw e;
              },
              null,
              null));
    }
    try (ByteSource bytes = unpacked) {
      return visit.apply(
          new Input(
              key,
              name,
              bytes.size(),
              digest(bytes),
              bytes::view,
              text(member),
              labels.get(member)));
    }
  }

  private Input.@Nullable Text text(Member scan) throws IOException {
    Member text = names.findText(scan.name());
    if (text == null) {
      return null;
    }
    long digest;
    try (ByteSource bytes = unpacker.unpack(text)) {
      digest = digest(bytes);
    } catch (UnreadableException reportedWhenItIsRead) {
      digest = 0;
    }
    return new Input.Text(text.name(), digest, () -> unpacker.unpack(text));
  }

  /** Two checksums, as one in four billion is too likely for a large archive. */
  private static long digest(ByteSource bytes) throws IOException {
    CRC32 high = new CRC32();
    CRC32C low = new CRC32C();
    for (long at = 0; at < bytes.size(); at += CHUNK_BYTES) {
      byte[] chunk = bytes.read(at, CHUNK_BYTES);
      high.update(chunk);
      low.update(chunk);
    }
    return high.getValue() << Integer.SIZE | low.getValue();
  }
}
