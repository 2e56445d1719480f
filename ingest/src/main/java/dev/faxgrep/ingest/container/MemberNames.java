package dev.faxgrep.ingest.container;

import dev.faxgrep.ingest.page.Member;
import java.nio.file.FileSystem;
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
  /** What stands between a container and its member. */
  public static final String SEPARATOR = "!/";

  /** Characters kept of a name, from its end. Eight such names still fit in a term of Lucene. */
  private static final int LONGEST = 1000;

  private static final Pattern NOT_ON_WINDOWS = Pattern.compile("[<>:\"|?*]|[ .](?=[/\\\\]|$)");
  private static final int PRIVATE_USE = 0xF000;
  private static final Pattern ESCAPED =
      Pattern.compile("[\\uF020\\uF022\\uF02A\\uF02E\\uF03A\\uF03C\\uF03E\\uF03F\\uF07C]");
  private static final Pattern SLASHES = Pattern.compile("[/\\\\]");
  private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cs}]");

  /**
   * A path into a container.
   *
   * @param box the outermost file
   * @param inner the name of a member or folder in it, which may lead through further containers
   */
  public record Split(Path box, String inner) {}

  private MemberNames() {}

  /**
   * A path that a user typed, which may lead into a container. A member's name may hold what no
   * path may on Windows. Such a character stands there as one of private use, as it does in Cygwin.
   */
  public static Path path(FileSystem files, String text) {
    int end = text.replace('\\', '/').indexOf(SEPARATOR);
    if (end < 0 || files.getSeparator().equals("/")) {
      return files.getPath(text);
    }
    String inner =
        NOT_ON_WINDOWS
            .matcher(text.substring(end))
            .replaceAll(c -> Character.toString(PRIVATE_USE + c.group().charAt(0)));
    return files.getPath(text.substring(0, end) + inner);
  }

  /**
   * The name of a path into a container, in which all after the container is spelt as on any
   * system.
   */
  public static String spell(String path, FileSystem files) {
    int end = path.indexOf("!" + files.getSeparator());
    if (end < 0 || files.getSeparator().equals("/")) {
      return path;
    }
    return path.substring(0, end) + unescape(path.substring(end).replace('\\', '/'), files);
  }

  private static String unescape(String inner, FileSystem files) {
    return files.getSeparator().equals("/")
        ? inner
        : ESCAPED
            .matcher(inner)
            .replaceAll(c -> Character.toString(c.group().charAt(0) - PRIVATE_USE));
  }

  /** Reads a path as one into a container. It is none if a file of that very name exists. */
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
          return Optional.of(new Split(box, unescape(inner, path.getFileSystem())));
        }
      } catch (InvalidPathException unspeltInThisLocale) {
        break;
      }
    }
    return Optional.empty();
  }

  /** The last part of the name of a file or a member. */
  static String last(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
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
