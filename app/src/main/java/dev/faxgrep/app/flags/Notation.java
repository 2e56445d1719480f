package dev.faxgrep.app.flags;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.EditCosts;
import java.util.Arrays;

/** Reads values as users type them, and says what is wanted of one that is wrong. */
public final class Notation {
  private Notation() {}

  /** Reads {@code x,y,width,height}. */
  public static Box box(String text) {
    int[] n = numbers(text, 4, "x,y,width,height in pixels, like 120,80,400,150");
    return new Box(n[0], n[1], n[2], n[3]);
  }

  /** Reads {@code insertion,deletion,substitution}. */
  public static EditCosts costs(String text) {
    int[] n = numbers(text, 3, "insertion,deletion,substitution, like 2,3,4");
    return new EditCosts(n[0], n[1], n[2]);
  }

  private static int[] numbers(String text, int count, String form) {
    String[] parts = text.strip().split("\\s*,\\s*", -1);
    if (parts.length != count || !Arrays.stream(parts).allMatch(p -> p.matches("-?\\d{1,9}"))) {
      throw new IllegalArgumentException("'" + text + "' is not " + form);
    }
    return Arrays.stream(parts).mapToInt(Integer::parseInt).toArray();
  }
}
