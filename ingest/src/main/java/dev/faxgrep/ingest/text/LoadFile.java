package dev.faxgrep.ingest.text;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An Opticon load file, which lists the images of a production with their Bates numbers.
 *
 * <p>Its paths were written on another machine. Each is tried as it stands, and from the load
 * file's folder and the two above it, since load files are often kept in {@code VOL001/DATA}; then
 * again without its drive and first folders, as long as one folder is left. In a legacy code page,
 * the right one is that in which the most images exist.
 *
 * @param <T> what stands for an image file
 */
public final class LoadFile<T> {
  /** The longest load file: room for about a million rows. */
  public static final int MAX_BYTES = 64 << 20;

  /** As the first part of a path, the root of the file system that the load file lies on. */
  public static final String ROOT = "/";

  private static final int FOLDERS_ABOVE = 2;
  private static final Pattern LABEL = Pattern.compile("\\P{Cc}{1,256}");

  /** Bad rows that are named. If a whole folder is missing, a million would tell no more. */
  private static final int NAMED_ROWS = 100;

  /** Paths outside ASCII by which a code page is judged. */
  private static final int SAMPLE_PATHS = 100;

  private final Function<List<String>, @Nullable T> locator;
  private final List<OpticonRow> rows;
  private final Map<T, Labels> images = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();
  private final Set<Map.Entry<T, String>> seen = new HashSet<>();
  private int badRows;

  /**
   * Reads a load file, and finds its images.
   *
   * @param locator gives the file at a path from the load file's folder, or null if there is none.
   *     Only the first parts of a path may be {@code ..} or {@link #ROOT}.
   */
  public LoadFile(ByteSource file, Function<List<String>, @Nullable T> locator) throws IOException {
    if (file.size() > MAX_BYTES) {
      throw new Refusal("too large: a load file may take 64 MB; split it into several");
    }
    this.locator = locator;
    this.rows = decode(file.read(0, MAX_BYTES));
    boolean byPage = numbersPages();
    for (int i = 0; i < rows.size(); i++) {
      add(rows.get(i), span(i, byPage));
    }
    if (badRows > NAMED_ROWS) {
      problems.add("and " + (badRows - NAMED_ROWS) + " more rows");
    } else if (rows.isEmpty()) {
      problems.add("it has no rows; export the load file again");
    }
  }

  /** Reads a load file that is among some files, as in an archive, whose names have slashes. */
  public static <T> LoadFile<T> among(NameLookup<T> files, String name, ByteSource file)
      throws IOException {
    List<String> own = List.of(name.split("/", -1));
    return new LoadFile<>(
        file,
        path -> {
          int up = path.lastIndexOf("..") + 1;
          if (up >= own.size() || path.contains(ROOT)) {
            return null;
          }
          List<String> parts = new ArrayList<>(own.subList(0, own.size() - 1 - up));
          parts.addAll(path.subList(up, path.size()));
          return files.find(String.join("/", parts));
        });
  }

  /** Whether a name is that of a load file. */
  public static boolean isNamed(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".opt");
  }

  /** Whether any row lists a scan. Other programs keep their options in {@code .opt} files. */
  public boolean isOpticon() {
    return !images.isEmpty() || rows.stream().anyMatch(OpticonRow::namesScan);
  }

  /** The images that were found, in order. */
  public Map<T, Labels> images() {
    return images;
  }

  /** What is wrong with each bad row. */
  public List<String> problems() {
    return problems;
  }

  private List<OpticonRow> decode(byte[] bytes) {
    List<OpticonRow> best = List.of();
    long fewestMissing = Long.MAX_VALUE;
    for (CodePages.Candidate candidate : CodePages.of(bytes)) {
      List<OpticonRow> parsed = OpticonRow.parse(candidate.decode(bytes));
      long missing =
          parsed.stream()
              .map(OpticonRow::image)
              .filter(path -> path.chars().anyMatch(c -> c > 127))
              .limit(SAMPLE_PATHS)
              .filter(path -> locate(path) == null)
              .count();
      if (missing == 0) {
        return parsed;
      } else if (missing < fewestMissing) {
        fewestMissing = missing;
        best = parsed;
      }
    }
    return best;
  }

  private void add(OpticonRow row, long span) {
    T image = locate(row.image());
    if (image == null) {
      complain(
          row,
          row.image().isEmpty()
              ? "it names no image; write a row as ABC0001,VOL1,IMAGES\\ABC0001.TIF,Y,,,1"
              : "there is no image " + row.image() + "; give its path from the load file's folder");
      return;
    }
    boolean labelled = LABEL.matcher(row.label()).matches();
    if (!labelled) {
      complain(row, "it has no Bates number, so its page has no label; put one first in the row");
    }
    List<String> labels =
        images.computeIfAbsent(image, first -> new Labels(new ArrayList<>(1), span)).rows();
    // A row that is there twice is no second page.
    if (!labelled || seen.add(Map.entry(image, row.label()))) {
      labels.add(labelled ? row.label() : "");
    }
  }

  private void complain(OpticonRow row, String problem) {
    if (++badRows <= NAMED_ROWS) {
      problems.add("row " + row.line() + ": " + problem);
    }
  }

  /** Whether the numbers count pages. They count documents if one leaves no room for its pages. */
  private boolean numbersPages() {
    for (int i = 0; i + 1 < rows.size(); i++) {
      if (rows.get(i).pages() > 1 && rows.get(i + 1).pages() > 0 && gap(i).orElse(0) == 1) {
        return false;
      }
    }
    return true;
  }

  private long span(int row, boolean byPage) {
    int stated = rows.get(row).pages();
    long gap = gap(row).orElse(0);
    return !byPage ? 1 : stated > 1 && (gap < 1 || gap >= stated) ? stated : gap;
  }

  private OptionalLong gap(int row) {
    return row + 1 < rows.size()
        ? Labels.gap(rows.get(row).label(), rows.get(row + 1).label())
        : OptionalLong.empty();
  }

  private @Nullable T locate(String image) {
    List<String> parts = new ArrayList<>();
    int writtenUp = 0;
    for (String part : image.split("[\\\\/]", -1)) {
      if (!part.matches("\\.{0,2}|[A-Za-z]:")) {
        parts.add(part);
      } else if (part.equals("..") && parts.isEmpty()) {
        writtenUp++;
      } else if (part.equals("..")) {
        parts.remove(parts.size() - 1);
      }
    }
    boolean rooted = image.matches("(?s)([A-Za-z]:)?[\\\\/].*");
    T found = rooted ? locator.apply(join(List.of(ROOT), parts)) : null;
    for (int dropped = 0; found == null && dropped < parts.size(); dropped++) {
      // A name alone could be any file's, unless it lies beside the load file and once had a root.
      boolean nameAlone = dropped > 0 && dropped == parts.size() - 1;
      int mostUp = !nameAlone ? Math.max(writtenUp, FOLDERS_ABOVE) : rooted ? 0 : -1;
      for (int up = writtenUp; found == null && up <= mostUp; up++) {
        found =
            locator.apply(
                join(Collections.nCopies(up, ".."), parts.subList(dropped, parts.size())));
      }
    }
    return found;
  }

  private static List<String> join(List<String> start, List<String> rest) {
    return Stream.concat(start.stream(), rest.stream()).toList();
  }
}
