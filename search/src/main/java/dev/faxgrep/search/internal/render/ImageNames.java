package dev.faxgrep.search.internal.render;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Names images after their sources, safely on any file system and never twice alike. */
public final class ImageNames {
  /** With three bytes to a letter, this leaves room for affixes in the usual limit of 255. */
  private static final int MAX_LETTERS = 56;

  private final Map<String, Integer> uses = new HashMap<>();

  /** The last part of a path, with all that a shell or a file system might mind replaced. */
  public static String stem(String path) {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    boolean unicode = System.getProperty("sun.jnu.encoding", "UTF-8").equals("UTF-8");
    String safe =
        name.replaceAll(unicode ? "[^\\p{L}\\p{M}\\p{N}._-]" : "[^\\w.-]", "_")
            .replaceFirst("^[.-]", "_");
    int letters = Math.min(safe.codePointCount(0, safe.length()), MAX_LETTERS);
    return safe.substring(0, safe.offsetByCodePoints(0, letters));
  }

  /** The {@link #stem}, with {@code ~2}, {@code ~3} and so on after the first of its kind. */
  public String next(String path) {
    String stem = stem(path);
    String folded = Normalizer.normalize(stem, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    int use = uses.merge(folded, 1, Integer::sum);
    return use == 1 ? stem : stem + "~" + use;
  }
}
