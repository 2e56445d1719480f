package dev.faxgrep.app.pairs;

import dev.faxgrep.search.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads a list of pairs in whatever encoding it has.
 *
 * <p>Unicode shows itself. A legacy code page does not, but the list names files: the right code
 * page is the one in which the most of them exist.
 */
public final class PairsFile {

  /** The list is held in memory, and this is some hundred thousand pairs. */
  private static final int MAX_BYTES = 32 << 20;

  private PairsFile() {}

  /** The rows of a file, given a test of whether a name in it is that of a file. */
  public static List<PairsList.Row> read(Path file, Predicate<String> exists) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new IOException(file + ": the list of pairs cannot be read; check its path", e);
    }
    try {
      return parse(bytes, exists);
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** The rows of a file's content. */
  static List<PairsList.Row> parse(byte[] bytes, Predicate<String> exists) throws IOException {
    if (bytes.length > MAX_BYTES) {
      throw new IOException("a list may take 32 MB; split it into several");
    }
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new IOException("this is a workbook; save its sheet as CSV");
    }
    return TextFiles.parseList(bytes, PairsList::parse, PairsFile::names, exists);
  }

  private static Stream<String> names(List<PairsList.Row> rows) {
    return rows.stream()
        .flatMap(
            row -> row instanceof PairsList.Names n ? Stream.of(n.a(), n.b()) : Stream.empty());
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
