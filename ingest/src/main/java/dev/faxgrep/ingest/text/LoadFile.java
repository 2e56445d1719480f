package dev.faxgrep.ingest.text;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One load file of a production: its bytes, the files that its paths lead to, and its bad rows.
 *
 * <p>The paths were written on another machine. Each is tried as it stands, and from the load
 * file's folder and the two above it, since load files are often kept in {@code VOL001/DATA}: first
 * inside a folder named as the row's volume, then without, and then without its drive and first
 * folders, as long as one folder is left. A file in another volume is never taken.
 *
 * @param <T> what stands for a file
 */
final class LoadFile<T> {
  /** The longest load file: room for about a million rows. */
  private static final int MAX_BYTES = 64 << 20;

  private static final int FOLDERS_ABOVE = 2;

  /** Bad rows that are named. If a whole folder is missing, a million would tell no more. */
  private static final int NAMED_ROWS = 100;

  /** The name of one of a series of volumes or folders, and its number. */
  private static final Pattern NUMBERED = Pattern.compile("(.*?)[-_ ]*0*(\\d{1,9})");

  /** How well a path fits the file that it was taken for. */
  enum Fit {
    SHORTENED,
    WHOLE,
    IN_ITS_VOLUME
  }

  record Found<T>(T file, Fit fit) {}

  final T file;
  private final FileTree<T> tree;
  private final List<String> problems = new ArrayList<>();
  private int badRows;

  LoadFile(T file, FileTree<T> tree) {
    this.file = file;
    this.tree = tree;
  }

  byte[] read() throws IOException {
    if (tree.size(file) > MAX_BYTES) {
      throw new Refusal("too large: a load file may take 64 MB; split it into several");
    }
    try (ByteSource bytes = tree.open(file, MAX_BYTES)) {
      return bytes.read(0, MAX_BYTES);
    }
  }

  /** Notes what is wrong with the file as a whole. */
  void fail(String problem) {
    problems.add(problem);
  }

  void complain(long line, String problem) {
    if (++badRows <= NAMED_ROWS) {
      problems.add("row " + line + ": " + problem);
    }
  }

  List<String> problems() {
    return badRows <= NAMED_ROWS
        ? problems
        : join(problems, List.of("and " + (badRows - NAMED_ROWS) + " more rows"));
  }

  /**
   * The file that a path of this load file leads to, given the row's volume or the empty string.
   */
  @Nullable Found<T> locate(String path, String volume) {
    List<String> parts = new ArrayList<>();
    int writtenUp = 0;
    for (String part : path.split("[\\\\/]", -1)) {
      if (!part.matches("\\.{0,2}|[A-Za-z]:")) {
        parts.add(part);
      } else if (part.equals("..") && parts.isEmpty()) {
        writtenUp++;
      } else if (part.equals("..")) {
        parts.remove(parts.size() - 1);
      }
    }
    boolean rooted = path.matches("(?s)([A-Za-z]:)?[\\\\/].*");
    T found = rooted ? tree.find(file, join(List.of(FileTree.ROOT), parts)) : null;
    if (found != null) {
      return new Found<>(found, Fit.WHOLE);
    }
    int mostUp = Math.max(writtenUp, FOLDERS_ABOVE);
    found =
        volume.matches("[^.\\\\/][^\\\\/]*")
            ? above(writtenUp, mostUp, join(List.of(volume), parts))
            : null;
    if (found != null) {
      return new Found<>(found, Fit.IN_ITS_VOLUME);
    }
    for (int dropped = 0; dropped < parts.size(); dropped++) {
      // A name alone could be any file's, unless it lies beside the load file and once had a root.
      boolean nameAlone = dropped > 0 && dropped == parts.size() - 1;
      found =
          above(
              writtenUp,
              !nameAlone ? mostUp : rooted ? 0 : -1,
              parts.subList(dropped, parts.size()));
      if (found != null) {
        List<String> real = List.of(tree.name(found).split("/", -1));
        List<String> folders = real.subList(0, Math.max(0, real.size() - parts.size() + dropped));
        // A path that starts with its volume says more than the row's field for it does.
        boolean ofTheSeries =
            parts.subList(dropped, parts.size()).stream().anyMatch(part -> isSibling(part, volume));
        boolean elsewhere =
            (!ofTheSeries && liesInASibling(volume, folders))
                || parts.subList(0, dropped).stream()
                    .anyMatch(part -> liesInASibling(part, folders));
        return elsewhere ? null : new Found<>(found, dropped == 0 ? Fit.WHOLE : Fit.SHORTENED);
      }
    }
    return null;
  }

  private @Nullable T above(int leastUp, int mostUp, List<String> parts) {
    T found = null;
    for (int up = leastUp; found == null && up <= mostUp; up++) {
      found = tree.find(file, join(Collections.nCopies(up, ".."), parts));
    }
    return found;
  }

  /** Whether the nearest of some folders that is of a name's series has another number. */
  private static boolean liesInASibling(String name, List<String> folders) {
    // A bare number is of the series of the folder in its very place only.
    int first = name.matches("\\d+") ? folders.size() - 1 : folders.size() - 1 - FOLDERS_ABOVE;
    for (int i = folders.size() - 1; i >= Math.max(0, first); i--) {
      if (isSibling(folders.get(i), name)) {
        return !number(folders.get(i)).equals(number(name));
      }
    }
    return false;
  }

  private static boolean isSibling(String a, String b) {
    Matcher one = NUMBERED.matcher(a);
    Matcher other = NUMBERED.matcher(b);
    return one.matches() && other.matches() && one.group(1).equalsIgnoreCase(other.group(1));
  }

  private static String number(String name) {
    return name.replaceFirst("(?s).*?0*(\\d{1,9})$", "$1");
  }

  private static List<String> join(List<String> start, List<String> rest) {
    return Stream.concat(start.stream(), rest.stream()).toList();
  }
}
