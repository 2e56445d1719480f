package dev.faxgrep.ingest;

import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.pdf.PdfReader;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gets from an open file to the one scan that a user means, and closes all else. */
final class MemberFinder {
  /** The names of the members that are scans or claim to be. Two are enough to know. */
  private final List<String> names = new ArrayList<>();

  private @Nullable ScanFile scan;
  private @Nullable UnreadableException failure;

  private MemberFinder() {}

  /**
   * Finds a scan.
   *
   * @param inner the name of a member, or empty for the file itself. A container stands for the
   *     only scan in it.
   */
  static ScanFile find(ScanFile file, String inner) throws IOException {
    return find(file, new Unpacker(file), inner);
  }

  private static ScanFile find(ScanFile file, Unpacker box, String inner) throws IOException {
    if (inner.isEmpty() && file.pageCount() > 0 && !isPortfolio(file)) {
      return file;
    }
    ScanFile found = null;
    try {
      if (inner.isEmpty()) {
        found = new MemberFinder().onlyScan(file, box);
        return found;
      }
      String[] parts = inner.split(MemberNames.SEPARATOR, 2);
      ScanFile member = box.open(named(parts[0], file, box.members()));
      return find(member, box.into(member), parts.length == 2 ? parts[1] : "");
    } finally {
      if (found != file) {
        file.close();
      }
    }
  }

  /** A portfolio's own page only says to open it in another viewer, and all of them look alike. */
  private static boolean isPortfolio(ScanFile file) throws IOException {
    return file.mayHaveMembers()
        && file.guard(
            file.name(), "", reader -> reader instanceof PdfReader pdf && pdf.isPortfolio());
  }

  /** A Mac stores an accent apart from its letter, and nobody types it that way. */
  private static Member named(String name, ScanFile file, List<Member> members) throws IOException {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    String advice =
        members.isEmpty()
            ? file.name() + " has no members"
            : "check the name; the first in its container is " + members.get(0).name();
    return members.stream()
        .filter(member -> member.name().equals(name))
        .findFirst()
        .or(
            () ->
                members.stream()
                    .filter(
                        m -> Normalizer.normalize(m.name(), Normalizer.Form.NFC).equals(composed))
                    .findFirst())
        .orElseThrow(
            () ->
                new UnreadableException(
                    file.name() + MemberNames.SEPARATOR + name,
                    "no such member; " + advice,
                    false,
                    null));
  }

  private ScanFile onlyScan(ScanFile file, Unpacker box) throws IOException {
    boolean complete = gather(file, box);
    if (scan != null && names.size() == 1 && complete) {
      return scan;
    } else if (scan != null) {
      scan.close();
    } else if (failure != null && names.size() == 1) {
      throw failure;
    } else if (names.isEmpty() && file.pageCount() > 0) {
      return file;
    }
    String reason;
    if (names.isEmpty()) {
      reason = file.damage() == null ? "holds no scan; name an image or a PDF" : file.damage();
    } else {
      reason =
          (names.size() > 1 ? "holds" : "is damaged, and may hold")
              + " several scans; take one out, or name it, as in "
              + names.get(0);
    }
    throw new UnreadableException(file.name(), reason, names.isEmpty() && complete, null);
  }

  /** Looks for scans at any depth, and says whether none can have been missed. */
  private boolean gather(ScanFile file, Unpacker box) throws IOException {
    boolean complete = file.damage() == null;
    for (Member member : box.members()) {
      if (names.size() > 1 || box.isSpent()) {
        return false;
      }
      try {
        ScanFile inner = box.open(member);
        if (inner.pageCount() == 0 || isPortfolio(inner)) {
          try (inner) {
            complete &= gather(inner, box.into(inner));
          }
        } else {
          keep(inner);
        }
      } catch (UnreadableException e) {
        if (!e.notAScan()) {
          names.add(box.nameOf(member));
          failure = e;
        }
      }
    }
    return complete;
  }

  private void keep(ScanFile found) throws IOException {
    names.add(found.name());
    if (scan == null) {
      scan = found;
    } else {
      found.close();
    }
  }
}
