package dev.faxgrep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.app.flags.Hints;
import dev.faxgrep.app.flags.Values;
import java.io.IOException;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** What {@code spark-submit} runs. It exits 0 if the job ran to its end, bad files or not. */
@Command(
    name = "spark-submit faxgrep-spark-job.jar",
    description = "Index and search scans on Apache Spark.",
    subcommands = {IndexJob.class, SearchJob.class})
public final class Job {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Job() {}

  /** Runs a job. */
  public static void main(String[] args) {
    int status = run(args);
    if (status != 0) {
      System.exit(status);
    }
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Job());
    Values.register(line);
    return line.setExpandAtFiles(false);
  }

  static int run(String... args) {
    return commandLine()
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> {
              boolean worded =
                  failure instanceof IOException || failure instanceof IllegalArgumentException;
              warn(worded ? failure.getMessage() : "the job failed: " + failure);
              return 2;
            })
        .execute(args);
  }

  /** Prints a line of results. */
  static void print(String line) {
    printInUtf8(System.out, line);
  }

  /** Says what went wrong, in one line. */
  static void warn(@Nullable Object message) {
    String line = Hints.addTo(String.valueOf(message)).replaceAll("\\p{Cc}", " ");
    printInUtf8(System.err, "faxgrep: " + line);
  }

  /** The streams' own charset is the machine's, and on a cluster that is often ASCII. */
  private static void printInUtf8(PrintStream stream, String line) {
    stream.writeBytes((line + "\n").getBytes(UTF_8));
    stream.flush();
  }
}
