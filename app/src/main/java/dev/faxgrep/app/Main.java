package dev.faxgrep.app;

import dev.faxgrep.app.cli.CheckCommand;
import dev.faxgrep.app.cli.CompareCommand;
import dev.faxgrep.app.cli.CountCommand;
import dev.faxgrep.app.cli.DemoCommand;
import dev.faxgrep.app.cli.DetectCommand;
import dev.faxgrep.app.cli.DiffCommand;
import dev.faxgrep.app.cli.DiscoverCommand;
import dev.faxgrep.app.cli.ExportCommand;
import dev.faxgrep.app.cli.IndexCommand;
import dev.faxgrep.app.cli.InfoCommand;
import dev.faxgrep.app.cli.MarksCommand;
import dev.faxgrep.app.cli.RemoveCommand;
import dev.faxgrep.app.cli.SearchCommand;
import dev.faxgrep.app.cli.ServeCommand;
import dev.faxgrep.app.cli.Subcommand;
import dev.faxgrep.app.cli.UpgradeCommand;
import dev.faxgrep.app.flags.Spelling;
import dev.faxgrep.app.flags.Values;
import dev.faxgrep.app.output.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command {@code faxgrep}. */
@Command(
    name = "faxgrep",
    description = "grep for scanned paper: find a stamp, logo, symbol or signature in an archive.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  faxgrep demo",
      "  faxgrep index catalogue ~/scans",
      "  faxgrep search catalogue stamp.png",
      "  faxgrep search --help",
      "",
      "Exit status: 0 found or fine, 1 nothing found or the images differ,",
      "2 an error, or some input was skipped or damaged."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  private static Map<String, Function<Terminal, Subcommand>> commands() {
    Map<String, Function<Terminal, Subcommand>> commands = new LinkedHashMap<>();
    commands.put("demo", terminal -> new DemoCommand(terminal, args -> run(terminal, args)));
    commands.put("index", terminal -> new IndexCommand(terminal));
    commands.put("search", terminal -> new SearchCommand(terminal));
    commands.put("marks", terminal -> new MarksCommand(terminal));
    commands.put("detect", terminal -> new DetectCommand(terminal));
    commands.put("count", terminal -> new CountCommand(terminal));
    commands.put("discover", terminal -> new DiscoverCommand(terminal));
    commands.put("diff", terminal -> new DiffCommand(terminal));
    commands.put("compare", terminal -> new CompareCommand(terminal));
    commands.put("serve", terminal -> new ServeCommand(terminal));
    commands.put("export", terminal -> new ExportCommand(terminal));
    commands.put("info", terminal -> new InfoCommand(terminal));
    commands.put("check", terminal -> new CheckCommand(terminal));
    commands.put("remove", terminal -> new RemoveCommand(terminal));
    commands.put("upgrade", terminal -> new UpgradeCommand(terminal));
    return commands;
  }

  /** Runs a command, and exits with its status. */
  public static void main(String[] args) {
    // Java's own status for an uncaught error is 1, which would mean "not found".
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              System.err.println("faxgrep: cannot run (" + failure + "); install it again");
              System.exit(Subcommand.TROUBLE);
            });
    System.setProperty("java.awt.headless", "true");
    // PDFBox would otherwise log through POI's Log4j, which is slow to start.
    System.setProperty(
        "org.apache.commons.logging.LogFactory", "org.apache.commons.logging.impl.Slf4jLogFactory");
    LogManager.getLogManager().reset(); // What libraries log means nothing to a user.
    Terminal terminal =
        new Terminal(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("faxgrep.terminal"));
    System.exit(run(terminal, args));
  }

  /** Runs a command, and returns its status. */
  static int run(Terminal terminal, String... args) {
    try {
      try {
        return execute(commandLine(terminal, args.length == 0 ? "" : args[0]), args);
      } finally {
        terminal.flush();
      }
    } catch (ParameterException e) {
      terminal.warn(usageError(e));
    } catch (CommandLine.ExecutionException e) {
      return fail(terminal, Objects.requireNonNullElse(e.getCause(), e));
    } catch (RuntimeException | Error e) {
      return fail(terminal, e);
    }
    return Subcommand.TROUBLE;
  }

  /** The command line with one command, or all if none has that name: each takes time to set up. */
  static CommandLine commandLine(Terminal terminal, String wanted) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Function<Terminal, Subcommand>> commands = commands();
    commands.forEach(
        (name, command) -> {
          if (name.equals(wanted) || !commands.containsKey(wanted)) {
            line.addSubcommand(name, command.apply(terminal));
          }
        });
    Values.register(line);
    String release = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("faxgrep " + Objects.requireNonNullElse(release, "unreleased"));
    return line.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setOut(terminal.helpOut())
        .setErr(terminal.helpErr());
  }

  private static int execute(CommandLine line, String[] args) {
    if (args.length == 0) {
      line.usage(line.getErr());
      return Subcommand.TROUBLE;
    }
    return new CommandLine.RunLast().execute(line.parseArgs(args));
  }

  private static String usageError(ParameterException e) {
    String message = String.valueOf(e.getMessage()).replaceAll(" \\(case-insensitive\\)", "");
    if (e instanceof UnmatchedArgumentException unmatched) {
      message +=
          Spelling.suggest(unmatched).map(word -> " (did you mean " + word + "?)").orElse("");
    }
    return message + "; see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
  }

  private static int fail(Terminal terminal, Throwable failure) {
    Throwable cause = failure instanceof UncheckedIOException e ? e.getCause() : failure;
    if (cause instanceof OutOfMemoryError) {
      terminal.warn(
          "out of memory; give Java more, as in JAVA_OPTS=-Xmx2g, or use fewer --threads");
    } else if (cause instanceof LinkageError && !(cause instanceof ExceptionInInitializerError)) {
      terminal.warn(
          "a part of faxgrep or of Java is missing or damaged (" + cause + "); install it again");
    } else if (cause instanceof IOException || cause instanceof IllegalArgumentException) {
      terminal.warn(String.valueOf(cause.getMessage()));
    } else {
      terminal.warn(
          "a fault in faxgrep ("
              + cause
              + "); please report it, with the trace that JAVA_OPTS=-Dfaxgrep.trace=true prints");
    }
    if (Boolean.getBoolean("faxgrep.trace")) {
      failure.printStackTrace(terminal.helpErr());
    }
    return Subcommand.TROUBLE;
  }
}
