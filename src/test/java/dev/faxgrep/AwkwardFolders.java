package dev.faxgrep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/**
 * Gives every module's {@code @TempDir} a space and an accent in its name, so that a path which is
 * not quoted or encoded fails a test on any machine.
 */
public final class AwkwardFolders implements TempDirFactory {
  @Override
  public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext context)
      throws IOException {
    return Files.createTempDirectory("faxgrep télécopie ");
  }
}
