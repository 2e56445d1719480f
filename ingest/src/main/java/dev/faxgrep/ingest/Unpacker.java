package dev.faxgrep.ingest;

import dev.faxgrep.ingest.container.Allowance;
import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.io.Spool;
import dev.faxgrep.ingest.page.Member;
import java.io.IOException;
import java.util.List;

/**
 * Takes the members out of an open file, within the limits of the outermost file that it lies in.
 * Safe to share between threads, which take turns, while no page of the file is being read.
 */
public final class Unpacker {
  private final ScanFile file;
  private final Allowance allowance;
  private final int depth;

  /** The unpacker of a file that lies in no other. */
  public Unpacker(ScanFile file) {
    this(file, file.newAllowance(), 0);
  }

  private Unpacker(ScanFile file, Allowance allowance, int depth) {
    this.file = file;
    this.allowance = allowance;
    this.depth = depth;
  }

  /** The unpacker of one of this file's members. */
  public Unpacker into(ScanFile member) {
    return new Unpacker(member, allowance, depth + 1);
  }

  /** Lists the members, under the names that users see. Most files have none. Call it once. */
  public synchronized List<Member> members() throws IOException {
    if (!file.mayHaveMembers()) {
      return List.of();
    }
    return file.guard(
        file.name(),
        "",
        reader -> {
          List<Member> members = reader.members();
          allowance.takeMembers(members.size(), depth);
          return MemberNames.assign(members);
        });
  }

  /** Whether the outermost file has passed its limits so often that the rest is given up. */
  public boolean isSpent() {
    return allowance.isSpent();
  }

  /**
   * A member's bytes, in memory or in a temporary file. They outlast the container, until closed.
   */
  public synchronized ByteSource unpack(Member member) throws IOException {
    return file.guard(nameOf(member), "", reader -> spool(member));
  }

  /** The start of a member. What is unpacked for it counts against the limits. */
  public synchronized ByteSource peek(Member member, int bytes) throws IOException {
    return file.guard(
        nameOf(member),
        "",
        reader -> {
          try (Spool spool = new Spool(Math.min(bytes, allowance.bytesLeft()))) {
            spool.fill(() -> member.content().writeTo(spool));
            allowance.takeBytes(spool.size());
            return spool.toSource();
          }
        });
  }

  /** Opens a member, which may be a container itself. */
  ScanFile open(Member member) throws IOException {
    return file.openMember(unpack(member), nameOf(member));
  }

  String nameOf(Member member) {
    return file.name() + MemberNames.SEPARATOR + member.name();
  }

  private ByteSource spool(Member member) throws IOException {
    boolean stated = member.size() >= 0;
    if (stated) {
      allowance.takeBytes(member.size());
    }
    long room = stated ? member.size() : allowance.bytesLeft();
    try (Spool spool = new Spool(room + 1)) {
      spool.fill(() -> member.content().writeTo(spool));
      if (!stated) {
        // What was unpacked in vain is paid for too, or a file of many bombs would never end.
        allowance.takeBytes(Math.min(spool.size(), room));
        allowance.takeBytes(spool.isFull() ? Long.MAX_VALUE : 0);
      } else if (spool.isFull()) {
        throw Refusal.damaged("it is larger than its container says");
      }
      return spool.toSource();
    }
  }
}
