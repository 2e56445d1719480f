package dev.faxgrep.app.flags;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --password-file}. */
public final class Passwords {
  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      order = 90,
      description = "Passwords to try on encrypted PDFs, one a line.")
  private @Nullable Path file;

  /** The passwords to try: none, without the option. */
  public List<String> read() throws IOException {
    return file == null ? List.of() : PasswordFile.read(file);
  }

  /** The file that is read, if any. */
  public List<Path> inputs() {
    return file == null ? List.of() : List.of(file);
  }
}
