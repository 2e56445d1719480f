package dev.faxgrep.ingest.text;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds files by name as Windows and the Mac do: in any letter case and any spelling of accents,
 * where no file has the very name and just one is like it. Safe to share between threads once it is
 * filled.
 *
 * @param <T> what stands for a file
 */
public final class NameLookup<T> {
  private static final String TEXT = ".txt";

  private final Map<String, T> exact = new HashMap<>();
  private final Map<String, T> folded = new HashMap<>();
  private final Set<String> ambiguous = new HashSet<>();

  /** Whether a name is that of a text file. */
  public static boolean isText(String name) {
    return name.regionMatches(true, name.length() - TEXT.length(), TEXT, 0, TEXT.length());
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

  /** The text beside a scan: {@code fax.tif.txt}, or else {@code fax.txt}. */
  public @Nullable T findText(String scan) {
    T text = find(scan + TEXT);
    int dot = scan.lastIndexOf('.');
    boolean hasExtension = dot > scan.lastIndexOf('/') + 1 && !isText(scan);
    return text == null && hasExtension ? find(scan.substring(0, dot) + TEXT) : text;
  }

  private static String fold(String name) {
    return Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
  }
}
