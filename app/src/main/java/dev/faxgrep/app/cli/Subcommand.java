package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Outputs;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.SearchOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * What all commands share. One throws an {@link IOException} or an {@link IllegalArgumentException}
 * to end with its message and status 2.
 */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
public abstract class Subcommand implements Callable<Integer> {
  /** Found, or fine. */
  public static final int OK = 0;

  /** Nothing was found, or the images differ. */
  static final int NO = 1;

  /** An error, or some input was skipped or damaged. */
  public static final int TROUBLE = 2;

  final Terminal terminal;
  private volatile boolean trouble;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 100,
      description = "Threads to work on (default: one a core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 101,
      description = "Show this help.")
  boolean help;

  Subcommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Does the work, and returns {@link #OK} or {@link #NO}. */
  abstract int run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    // Refuses a number of threads that the library would, before any work is begun.
    new SearchOptions(Mode.EXACT).threads(threads);
    int status = run();
    return trouble ? TROUBLE : status;
  }

  int threads() {
    return threads;
  }

  /** Says what went wrong with one input. The work goes on, and will end with status 2. */
  void trouble(String message) {
    trouble = true;
    terminal.warn(message);
  }

  /** Reports a skipped or damaged file as {@link #trouble(String)}. */
  void problem(Problem problem) {
    trouble(problem.toString());
  }

  /** Writes the picture of {@code --out}, and warns if that replaces somebody else's. */
  void writePicture(Outputs outputs, Path file, Outputs.Content picture) throws IOException {
    outputs
        .writePicture(file, picture)
        .ifPresent(
            kept ->
                terminal.warn(
                    file
                        + ": replaced a picture that has no mark of faxgrep's; it is kept as "
                        + kept));
  }
}
