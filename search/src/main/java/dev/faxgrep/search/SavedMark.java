package dev.faxgrep.search;

import java.text.Normalizer;

/**
 * A mark that a catalogue remembers.
 *
 * @param name what users call it: any one line of up to 200 characters. Spaces around it are
 *     dropped, accents are composed, and letter case counts
 * @param examples its examples, and the decisions made on it
 * @param rotation how far it may be turned on the pages that arrive
 */
public record SavedMark(String name, Examples examples, Rotation rotation) {
  private static final int LONGEST_NAME = 200;

  /** Brings the name to its one spelling, and refuses one that is empty, long or no line. */
  public SavedMark {
    name = oneLine(name, "a mark's name");
  }

  /** A name in its one spelling. */
  static String oneLine(String text, String what) {
    String name = canonical(text);
    int length = name.codePointCount(0, name.length());
    if (length == 0 || length > LONGEST_NAME || name.codePoints().anyMatch(SavedMark::isNoText)) {
      throw new IllegalArgumentException(
          what + " is one line of 1 to " + LONGEST_NAME + " characters; give another name");
    }
    return name;
  }

  /** This mark with other examples. */
  public SavedMark with(Examples changed) {
    return new SavedMark(name, changed, rotation);
  }

  /** This mark with another rotation. */
  public SavedMark with(Rotation changed) {
    return new SavedMark(name, examples, changed);
  }

  static String canonical(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
  }

  private static boolean isNoText(int codePoint) {
    return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.SURROGATE;
  }
}
