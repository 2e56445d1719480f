package dev.faxgrep.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.function.IOFunction;

/**
 * Tells what a text file may be encoded in. Unicode shows itself. A legacy code page does not, and
 * often cannot be told: byte E8 is as good an è in Paris as a č in Prague. So those are ranked by
 * how little nonsense they make, and the choice is left to whoever has more to go by.
 */
public final class CodePages {
  /** Those of Windows, DOS, the Mac and Unix, the commonest first. */
  private static final List<Charset> LEGACY =
      Stream.of(
              "windows-1252",
              "windows-1250",
              "windows-1251",
              "IBM850",
              "IBM437",
              "x-MacRoman",
              "ISO-8859-15",
              "ISO-8859-2",
              "IBM852",
              "IBM866",
              "KOI8-R",
              "windows-1253",
              "windows-1254",
              "windows-1255",
              "windows-1256",
              "windows-1257",
              "x-windows-874",
              "windows-31j",
              "EUC-JP",
              "GB18030",
              "x-windows-949",
              "x-windows-950")
          .filter(Charset::isSupported)
          .map(Charset::forName)
          .toList();

  /** The marks of UTF-32 come first, as one starts with a mark of UTF-16. */
  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE,
          ByteOrderMark.UTF_8);

  /** What real text seldom has, and text in the wrong code page has all the time. */
  private static final Pattern NONSENSE =
      Pattern.compile(
          String.join(
              "|",
              // No character, a control, or a piece of a frame.
              "[\uFFFD\\x80-\\x9F\\p{Co}\u2500-\u259F]",
              // A sign inside a word, but for an apostrophe, a dash or a space.
              "(?<=\\p{IsLatin})[^\\p{ASCII}\\p{L}\\p{M}\\p{Z}\\p{Pd}\u2019\u00AD](?=\\p{L})",
              // A capital after a small letter.
              "(?<=\\p{Ll})[\\p{Lu}&&\\P{ASCII}]",
              // Another script in a Latin word.
              "(?<=[a-z])[\\p{L}&&\\P{IsLatin}]|[\\p{L}&&\\P{IsLatin}](?=[a-z])",
              // A row of accented letters.
              "(?<=[\\p{IsLatin}&&\\P{ASCII}]{3})[\\p{IsLatin}&&\\P{ASCII}]"));

  /** The bytes that are judged: a page or two of text. */
  private static final int SAMPLE_BYTES = 1 << 12;

  /** The names outside ASCII by which a code page is judged. */
  private static final int SAMPLE_NAMES = 200;

  /** Real text has oddities too: one is forgiven, and one more for so many bytes outside ASCII. */
  private static final int BYTES_AN_ODDITY = 16;

  /**
   * An encoding that a text may have.
   *
   * @param likely whether it makes about as little nonsense as any other
   */
  record Candidate(Charset charset, boolean likely) {
    /** The text, without a byte-order mark. */
    String decode(byte[] bytes) {
      return new String(bytes, charset).replace("\uFEFF", "");
    }
  }

  private CodePages() {}

  /**
   * A text in each encoding that it may have, best first, and decoded only when it is asked for.
   */
  public static Stream<String> readings(byte[] bytes) {
    return of(bytes).stream().map(candidate -> candidate.decode(bytes));
  }

  /**
   * Parses a text that names files, in the encoding in which the fewest of them are missing.
   *
   * @param names gives the names in a parsed text
   */
  public static <R> R whereFilesExist(
      byte[] bytes,
      IOFunction<String, R> parser,
      Function<R, Stream<String>> names,
      Predicate<String> exists)
      throws IOException {
    R best = null;
    long fewest = Long.MAX_VALUE;
    for (Iterator<String> texts = readings(bytes).iterator(); fewest > 0 && texts.hasNext(); ) {
      R parsed = parser.apply(texts.next());
      long missing =
          names
              .apply(parsed)
              .filter(name -> name.chars().anyMatch(c -> c > 127))
              .limit(SAMPLE_NAMES)
              .filter(exists.negate())
              .count();
      if (missing < fewest) {
        fewest = missing;
        best = parsed;
      }
    }
    return Objects.requireNonNull(best);
  }

  /** The candidates, best first. The first is likely. */
  static List<Candidate> of(byte[] bytes) {
    return unicode(bytes)
        .map(charset -> List.of(new Candidate(charset, true)))
        .orElseGet(() -> legacy(bytes));
  }

  private static Optional<Charset> unicode(byte[] bytes) {
    int[] head = IntStream.range(0, Math.min(4, bytes.length)).map(i -> bytes[i] & 0xff).toArray();
    for (ByteOrderMark mark : MARKS) {
      if (mark.matches(head)) {
        return Optional.of(Charset.forName(mark.getCharsetName()));
      }
    }
    // In UTF-16, spaces, digits and line ends put a zero in every second place, in any script.
    long oddZeros =
        IntStream.range(0, bytes.length)
            .filter(i -> bytes[i] == 0)
            .mapToLong(i -> i % 2 * 2 - 1)
            .sum();
    if (Math.abs(oddZeros) > bytes.length / 32 + 1) {
      return Optional.of(oddZeros > 0 ? UTF_16LE : UTF_16BE);
    }
    // A stray byte does not make UTF-8 something else. Chinese code pages pass for it by halves.
    String text = new String(bytes, UTF_8);
    long bad = text.chars().filter(c -> c == '\uFFFD').count();
    long good = text.chars().filter(c -> c > 127).count() - bad;
    return good >= 4 * bad ? Optional.of(UTF_8) : Optional.empty();
  }

  private static List<Candidate> legacy(byte[] bytes) {
    int first = IntStream.range(0, bytes.length).filter(i -> bytes[i] < 0).findFirst().orElse(0);
    int from = Math.max(0, first - 1);
    int length = Math.min(SAMPLE_BYTES, bytes.length - from);
    record Judged(Charset charset, long nonsense) {}

    List<Judged> ranked =
        LEGACY.stream()
            .map(
                c ->
                    new Judged(
                        c, NONSENSE.matcher(new String(bytes, from, length, c)).results().count()))
            .sorted(Comparator.comparingLong(Judged::nonsense))
            .toList();
    long outside = IntStream.range(from, from + length).filter(i -> bytes[i] < 0).count();
    long forgiven = ranked.get(0).nonsense + 1 + outside / BYTES_AN_ODDITY;
    return ranked.stream().map(c -> new Candidate(c.charset, c.nonsense <= forgiven)).toList();
  }
}
