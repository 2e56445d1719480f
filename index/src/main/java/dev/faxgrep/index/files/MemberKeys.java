package dev.faxgrep.index.files;

import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.ingest.container.MemberNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The keys of members, which a catalogue holds as files of their own. A key is {@code
 * member:OUTER#INNER}: the key of the outermost file, whose URI has no {@code #}, and the name
 * inside it. So a member is never taken for a file in a folder called {@code box.zip!}.
 */
public final class MemberKeys {
  private static final String SCHEME = "member:";

  private MemberKeys() {}

  /** The key of a member of the container with some key. */
  public static String of(String box, String member) {
    return isMember(box) ? box + MemberNames.SEPARATOR + member : SCHEME + box + "#" + member;
  }

  /** Whether a key is a member's. */
  public static boolean isMember(String key) {
    return key.startsWith(SCHEME);
  }

  /** The keys of the containers that a file lies in, from the outermost on. */
  public static List<String> boxes(String key) {
    List<String> boxes = new ArrayList<>();
    if (isMember(key)) {
      int at = key.indexOf('#');
      boxes.add(key.substring(SCHEME.length(), at));
      while ((at = key.indexOf(MemberNames.SEPARATOR, at + 1)) >= 0) {
        boxes.add(key.substring(0, at));
      }
    }
    return boxes;
  }

  /** The name of the outermost file that a member lies in. */
  static String outermostName(FileRecord member) {
    int inner = member.key().length() - member.key().indexOf('#') - 1;
    return member
        .name()
        .substring(0, member.name().length() - inner - MemberNames.SEPARATOR.length());
  }

  /** What a catalogue holds of the members of the container with some name, at any depth. */
  public static Stream<FileRecord> members(CatalogueReader reader, String box) throws IOException {
    return reader.files(box + MemberNames.SEPARATOR).filter(file -> isMember(file.key()));
  }
}
