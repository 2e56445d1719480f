package dev.faxgrep.index.write;

import dev.faxgrep.index.files.MemberKeys;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.Unpacker;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.text.FileTree;
import dev.faxgrep.ingest.text.Listed;
import dev.faxgrep.ingest.text.NameLookup;
import dev.faxgrep.ingest.text.Production;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * The members of one open file, each with the text and the labels that lie beside it there. Safe to
 * share between threads.
 */
final class ContainerContents {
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
  private final Production<Member> production;

  /** Lists the members and reads the load files among them. What fails is told to problems. */
  ContainerContents(Input box, Unpacker unpacker, Consumer<String> problems) throws IOException {
    this.box = box;
    this.unpacker = unpacker;
    try {
      members.addAll(unpacker.members());
    } catch (UnreadableException e) {
      problems.accept("its members are left out: " + e.reason());
    }
    members.forEach(member -> names.add(member.name(), member));
    Set<Member> texts =
        members.stream()
            .filter(member -> ScanFile.promisesScan(member.name()))
            .map(scan -> names.findText(scan.name()))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    production =
        new Production<>(
            new Tree(),
            members.stream().filter(member -> !texts.contains(member)).toList(),
            member -> false);
    production
        .problems()
        .forEach(
            (file, causes) -> causes.forEach(cause -> problems.accept(file.name() + ": " + cause)));
  }

  private final class Tree extends FileTree.OfNames<Member> {
    Tree() {
      super(names);
    }

    @Override
    public String name(Member file) {
      return file.name();
    }

    @Override
    public long size(Member file) {
      return file.size();
    }

    @Override
    public ByteSource open(Member file, int bytes) throws IOException {
      return unpacker.peek(file, bytes);
    }
  }

  String nameOf(Member member) {
    return box.name() + MemberNames.SEPARATOR + member.name();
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
    String name = nameOf(member);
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
    Member text = names.findText(member.name());
    Listed<Member> listed = production.images().get(member);
    try (ByteSource bytes = unpacked) {
      return visit.apply(
          new Input(
              key,
              name,
              bytes.size(),
              digest(bytes),
              bytes::view,
              text == null ? null : text(text),
              listed == null ? null : listed.map(this::text)));
    }
  }

  private Input.Text text(Member text) {
    long digest;
    try (ByteSource bytes = unpacker.unpack(text)) {
      digest = digest(bytes);
    } catch (IOException reportedWhenItIsRead) {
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
