package dev.faxgrep.app.flags;

import java.util.Map;

/**
 * Adds flags to the library's advice. The library says what to do in plain words, which suit a Java
 * program and the web page too; the command follows those words with the flag that does it.
 *
 * <p>It goes by the words, not by the exception's type, because a catalogue stores a file's problem
 * as text. {@code HintsTest} fails if the library rewords one, or names a flag itself.
 */
public final class Hints {
  /** The library's words, and what to type for them. */
  static final Map<String, String> FLAGS =
      Map.ofEntries(
          Map.entry("needs a password; give one", "--password-file FILE"),
          Map.entry("replace it by force", "--force"),
          Map.entry("ask for fewer hits", "--top N"),
          Map.entry("look at its list of files", "faxgrep info --files"),
          Map.entry("prune by force", "--force"),
          Map.entry("search for a part of it", "--region x,y,w,h"),
          Map.entry("the region where it is", "--region-a or --region-b x,y,w,h"),
          Map.entry("search for it exactly", "--mode exact"),
          Map.entry("use the mode similar", "--mode similar"));

  private Hints() {}

  /** The message, with a flag in brackets after each piece of advice that has one. */
  public static String addTo(String message) {
    String hinted = message;
    for (Map.Entry<String, String> hint : FLAGS.entrySet()) {
      hinted = hinted.replace(hint.getKey(), hint.getKey() + " (" + hint.getValue() + ")");
    }
    return hinted;
  }
}
