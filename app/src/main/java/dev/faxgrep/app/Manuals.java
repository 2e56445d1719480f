package dev.faxgrep.app;

import dev.faxgrep.app.output.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/** Run by the build: writes the man page and the shell completion from the commands' own help. */
final class Manuals {
  private Manuals() {}

  /** Writes them under the folder that the one argument names. */
  public static void main(String[] args) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    CommandLine faxgrep = Main.commandLine(new Terminal(nowhere, nowhere, false), "");
    write(Path.of(args[0], "man/man1/faxgrep.1"), manPage(faxgrep));
    write(
        Path.of(args[0], "bash-completion/completions/faxgrep"),
        AutoComplete.bash("faxgrep", faxgrep));
  }

  private static String manPage(CommandLine faxgrep) {
    StringBuilder roff =
        new StringBuilder(".TH FAXGREP 1\n.SH NAME\nfaxgrep \\- grep for scanned paper\n");
    roff.append(".SH SYNOPSIS\n").append(help(faxgrep)).append(".SH COMMANDS\n");
    faxgrep
        .getSubcommands()
        .forEach((name, command) -> roff.append(".SS " + name + "\n" + help(command)));
    return roff
        + """
        .SH ENVIRONMENT
        .TP
        .B JAVA_HOME
        The Java to run, version 17 or later. By default, the one on the path.
        .TP
        .B JAVA_OPTS
        Options for Java, such as \\-Xmx2g for more memory.
        """;
  }

  private static String help(CommandLine command) {
    String text = command.setUsageHelpWidth(72).getUsageMessage(Ansi.OFF);
    return ".nf\n"
        + text.replace("\\", "\\e")
            .replace("-", "\\-")
            .replace("'", "\\(aq")
            .replaceAll("(?m)^\\.", "\\\\&.")
        + ".fi\n";
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
