package dev.faxgrep.bench;

import dev.faxgrep.bench.diff.SmallEdits;
import dev.faxgrep.bench.timing.Figures;
import dev.faxgrep.bench.timing.Growth;
import dev.faxgrep.bench.timing.Load;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code bench/run}: each measurement is a subcommand. */
@Command(
    name = "bench/run",
    description = "Measures faxgrep and repeats the published experiments.",
    subcommands = {
      Experiments.class,
      Figures.class,
      Growth.class,
      Jmh.class,
      Load.class,
      SmallEdits.class,
      TrainVocabulary.class,
    })
public final class Bench {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  /** Runs the subcommand that the arguments name, and exits with its status. */
  public static void main(String[] args) {
    CommandLine line = new CommandLine(new Bench());
    line.setCaseInsensitiveEnumValuesAllowed(true);
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          command.getErr().println("bench: " + failure);
          return 2;
        });
    System.exit(line.execute(args));
  }
}
