package dev.faxgrep.ingest.box;

import dev.faxgrep.ingest.page.Member;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Names members as {@code OUTER!/INNER}. A name only ever finds a member again: nothing is written
 * under it.
 */
public final class MemberNames {
  /** What stands between a box and its member. */
  public static final String SEPARATOR = "!/";

  /** Characters kept of a name, from its end. Eight such names still fit in a term of Lucene. */
  private static final int LONGEST = 1000;

  private static final Pattern SLASHES = Pattern.compile("[/\\\\]");
  private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cs}]");

  /**
   * A path into a box.
   *
   * @param box the outermost file
   * @param inner the name of a member or folder in it, which may lead through further boxes
   */
  public record Split(Path box, String inner) {}

  private MemberNames() {}

  /** Reads a path as one into a box. It is none if a file of that very name exists. */
  public static Optional<Split> split(Path path) {
    String name = path.toString().replace(path.getFileSystem().getSeparator(), "/");
    if (!name.contains("!") || Files.exists(path)) {
      return Optional.empty();
    }
    // A path loses the slash at its end.
    String slashed = name + "/";
    for (int i = slashed.indexOf(SEPARATOR); i > 0; i = slashed.indexOf(SEPARATOR, i + 1)) {
      try {
        Path box = path.getFileSystem().getPath(name.substring(0, i));
        if (Files.isRegularFile(box)) {
          String inner = name.substring(Math.min(name.length(), i + SEPARATOR.length()));
          return Optional.of(new Split(box, inner));
        }
      } catch (InvalidPathException unspeltInThisLocale) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * The members under names that differ, and that a path keeps as they are. The second {@code
   * fax.tif} becomes {@code fax~2.tif}.
   */
  public static List<Member> assign(List<Member> members) {
    Set<String> taken = new HashSet<>();
    Map<String, Integer> uses = new HashMap<>();
    List<Member> named = new ArrayList<>(members.size());
    for (Member member : members) {
      String plain = clean(member.name());
      int dot = plain.lastIndexOf('.');
      int end = dot > plain.lastIndexOf('/') + 1 ? dot : plain.length();
      String name = plain;
      while (!taken.add(name)) {
        int use = uses.merge(plain, 1, Integer::sum) + 1;
        name = plain.substring(0, end) + "~" + use + plain.substring(end);
      }
      named.add(new Member(name, member.size(), member.content()));
    }
    return named;
  }

  private static String clean(String name) {
    String end = name.substring(Math.max(0, name.length() - LONGEST));
    String clean =
        SLASHES
            .splitAsStream(UNSAFE.matcher(end).replaceAll("_"))
            .filter(part -> !part.isEmpty() && !part.equals("."))
            .map(part -> part.equals("..") ? "__" : part)
            .collect(Collectors.joining("/"))
            .replace(SEPARATOR, "_/");
    return clean.isEmpty() ? "_" : clean;
  }
}
