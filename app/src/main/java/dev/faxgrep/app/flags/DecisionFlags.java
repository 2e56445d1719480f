package dev.faxgrep.app.flags;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that say yes and no to places. */
public final class DecisionFlags {
  @Option(
      names = "--like",
      paramLabel = "PLACE",
      description = "A further example, such as a hit that was right. May be repeated.")
  public List<String> likes = new ArrayList<>();

  @Option(
      names = "--unlike",
      paramLabel = "PLACE",
      description = "A counter-example, such as a hit that was wrong. May be repeated.")
  public List<String> unlikes = new ArrayList<>();

  /** Whether neither flag was given. */
  public boolean isEmpty() {
    return likes.isEmpty() && unlikes.isEmpty();
  }
}
