package dev.faxgrep.app.flags;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Finds the command or flag that a mistyped word was meant to be. Picocli's own guess goes by
 * shared pairs of letters, which two swapped letters upset: it takes {@code serach} for {@code
 * serve}. So that guess comes second.
 */
public final class Spelling {
  /** A word is a slip of another if they differ in at most one letter of so many. */
  private static final int LETTERS_A_SLIP = 3;

  private Spelling() {}

  /** The likeliest word for the first one that was not understood. */
  public static Optional<String> suggest(UnmatchedArgumentException failure) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    String typed = failure.getUnmatched().stream().findFirst().orElse("").toLowerCase(Locale.ROOT);
    int slips = typed.replaceFirst("^-+", "").length() / LETTERS_A_SLIP;
    return Stream.concat(
            command.subcommands().keySet().stream(), command.optionsMap().keySet().stream())
        .filter(word -> distance(typed, word) <= slips)
        .min(Comparator.comparingInt(word -> distance(typed, word)))
        .or(() -> failure.getSuggestions().stream().findFirst());
  }

  /** The fewest letters to add, drop, change or swap with the next (optimal string alignment). */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
