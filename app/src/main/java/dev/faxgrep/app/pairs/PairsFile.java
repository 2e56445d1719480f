package dev.faxgrep.app.pairs;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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

  /** The code pages that spreadsheets save in on Windows, DOS and the Mac, commonest first. */
  private static final List<String> CODE_PAGES =
      List.of(
          ("windows-1252 windows-1250 windows-1251 IBM850 IBM437 x-MacRoman windows-31j GBK"
                  + " x-windows-949 x-windows-950 windows-1253 windows-1254 windows-1255"
                  + " windows-1256 windows-1257 x-windows-874 IBM852 IBM866 ISO-8859-2 ISO-8859-15")
              .split(" ", -1));

  /** A code page is judged by this many names that are not ASCII. */
  private static final int SAMPLE_NAMES = 200;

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
    Optional<String> unicode = unicode(bytes);
    if (unicode.isPresent()) {
      return PairsList.parse(unicode.get().replace("\uFEFF", ""));
    }
    List<PairsList.Row> best = List.of();
    long fewestMissing = Long.MAX_VALUE;
    for (String name : CODE_PAGES) {
      if (fewestMissing > 0 && Charset.isSupported(name)) {
        List<PairsList.Row> rows = PairsList.parse(new String(bytes, Charset.forName(name)));
        long missing = accentedNames(rows).filter(exists.negate()).count();
        if (missing < fewestMissing) {
          best = rows;
          fewestMissing = missing;
        }
      }
    }
    return best;
  }

  private static Stream<String> accentedNames(List<PairsList.Row> rows) {
    return rows.stream()
        .flatMap(row -> row instanceof PairsList.Names n ? Stream.of(n.a(), n.b()) : Stream.empty())
        .filter(name -> name.chars().anyMatch(c -> c > 127))
        .limit(SAMPLE_NAMES);
  }

  private static Optional<String> unicode(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(new String(bytes, Charset.forName("UTF-32")));
    }
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (startsWith(bytes, 0xFF, 0xFE) || zeros[1] - zeros[0] > bytes.length / 16 + 1) {
      return Optional.of(new String(bytes, UTF_16LE));
    }
    if (startsWith(bytes, 0xFE, 0xFF) || zeros[0] - zeros[1] > bytes.length / 16 + 1) {
      return Optional.of(new String(bytes, UTF_16BE));
    }
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      boolean marked = startsWith(bytes, 0xEF, 0xBB, 0xBF);
      return marked ? Optional.of(new String(bytes, UTF_8)) : Optional.empty();
    }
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
