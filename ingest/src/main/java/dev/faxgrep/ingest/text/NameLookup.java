package dev.faxgrep.ingest.text;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds files by name as Windows and the Mac do: in any letter case and any spelling of accents,
 * where no file has the very name and just one is like it. Safe to share between threads once it is
 * filled.
 *
 * @param <T> what stands for a file
 */
public final class NameLookup<T> {
  /** The extensions of a scan's text, the likeliest to be that first. */
  private static final List<String> TEXTS =
      List.of(".txt", ".hocr", ".alto", ".alto.xml", ".xml", ".html");

  private final Map<String, T> exact = new HashMap<>();
  private final Map<String, T> folded = new HashMap<>();
  private final Set<String> ambiguous = new HashSet<>();

  /** Whether a name is that of a text file. */
  public static boolean isText(String name) {
    return TEXTS.stream()
        .anyMatch(
            end -> name.regionMatches(true, name.length() - end.length(), end, 0, end.length()));
  }

  /** Adds a file. */
  public void add(String name, T file) {
    exact.put(name, file);
    if (folded.put(fold(name), file) != null) {
      ambiguous.add(fold(name));
    }
  }

  /** The file with a name. */
  public @Nullable T find(String name) {
    T file = exact.get(name);
    if (file != null || exact.isEmpty()) {
      return file;
    }
    String plain = fold(name);
    return ambiguous.contains(plain) ? null : folded.get(plain);
  }

  /**
   * The text beside a scan: {@code fax.tif.txt}, or else {@code fax.txt}, {@code fax.hocr} and so
   * on.
   */
  public @Nullable T findText(String scan) {
    return exact.isEmpty()
        ? null
        : textNames(scan).map(this::find).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** The names that the text beside a scan may have, in the order in which they are tried. */
  static Stream<String> textNames(String scan) {
    int dot = scan.lastIndexOf('.');
    List<String> stems =
        dot > scan.lastIndexOf('/') + 1 && !isText(scan)
            ? List.of(scan, scan.substring(0, dot))
            : List.of(scan);
    return TEXTS.stream().flatMap(end -> stems.stream().map(stem -> stem + end));
  }

  private static String fold(String name) {
    return Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
  }
}
