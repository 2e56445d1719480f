package dev.faxgrep;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

/** What a test does when a program that it needs is not installed. */
public final class Tools {
  private Tools() {}

  /** Skips the test with a message, or fails it under {@code -Dfaxgrep.requireTools=true}. */
  public static <T> T missing(String tool, String debianPackage) {
    String why = tool + " is not installed; Debian has it in " + debianPackage;
    if (Boolean.getBoolean("faxgrep.requireTools")) {
      return fail(why);
    }
    System.err.println("A test is skipped: " + why);
    return abort(why);
  }
}
