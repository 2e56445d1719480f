package dev.faxgrep.app.flags;

import dev.faxgrep.search.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads passwords, one a line, as any editor may have saved them. */
final class PasswordFile {

  /** Tens of thousands of passwords. A larger file was named by mistake. */
  private static final int MAX_BYTES = 1 << 20;

  private PasswordFile() {}

  /** The passwords to try. */
  static List<String> read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new IOException(file + ": the password file cannot be read; check its path", e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new IOException(file + ": over 1 MB is no password file; give one password a line");
    }
    return parse(bytes);
  }

  /**
   * Each line in each code page that it may be in: as it stands and, as stray spaces cannot be
   * seen, without those at its ends.
   */
  private static List<String> parse(byte[] bytes) {
    return TextFiles.readings(bytes)
        .flatMap(String::lines)
        .flatMap(line -> Stream.of(line, line.replaceAll("^\\h+|\\h+$", "")))
        .filter(line -> !line.isEmpty())
        .distinct()
        .toList();
  }
}
