package dev.faxgrep.app.flags;

import dev.faxgrep.search.Outputs;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The option {@code --force} of the commands that write files. */
public final class OutputFlags {
  @Option(
      names = "--force",
      order = 80,
      description = "Let an output replace a file of another format or maker, but never an input.")
  private boolean force;

  /** The writer of a command's files, which spares its inputs. */
  public Outputs sparing(List<Path> inputs) {
    Outputs outputs = new Outputs().force(force);
    for (Path input : inputs) {
      outputs = outputs.sparing(input);
    }
    return outputs;
  }
}
