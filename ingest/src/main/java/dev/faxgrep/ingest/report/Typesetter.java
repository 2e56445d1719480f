package dev.faxgrep.ingest.report;

import java.awt.Font;
import java.io.IOException;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Turns any text into lines of glyphs, in the order in which they are seen. It never fails on a
 * character: one that no font has becomes a box with its code. For one thread.
 */
final class Typesetter {
  private static final Pattern GRAPHEME = Pattern.compile("\\X");

  /** A line may end after a space, or after a folder of a path. */
  private static final Pattern BREAK = Pattern.compile("(?<=[ /\\\\])");

  /** Controls, line ends, halves of a surrogate pair, and overrides of direction. */
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]");

  private final BuiltInFont builtIn = new BuiltInFont();
  private final SystemFonts system = new SystemFonts();

  Typesetter() throws IOException {}

  /** Whether a grapheme is shown by its code: obeyed, it could make a name read as another. */
  static boolean isControl(String grapheme) {
    return CONTROL.matcher(grapheme).find();
  }

  /** Breaks text into at least one line, none wider than {@code ems} times the font's size. */
  List<List<Glyph>> lines(String text, double ems) throws IOException {
    double room = ems * Glyph.EM;
    List<List<Glyph>> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    double used = 0;
    for (String word : BREAK.split(text, -1)) {
      for (String piece : width(line(word)) <= room ? List.of(word) : graphemes(word)) {
        double width = width(line(piece));
        if (used > 0 && used + width > room) {
          lines.add(line(line.toString()));
          line.setLength(0);
          used = 0;
        }
        line.append(piece);
        used += width;
      }
    }
    lines.add(line(line.toString()));
    return lines;
  }

  /** The width of a line, in the glyphs' units. */
  static double width(List<Glyph> line) {
    return line.stream().mapToLong(Glyph::width).sum();
  }

  /** Sets text on one line, however long. */
  List<Glyph> line(String text) throws IOException {
    if (text.isEmpty()) {
      return List.of();
    }
    Bidi bidi = new Bidi(CONTROL.matcher(text).replaceAll("x"), Bidi.DIRECTION_LEFT_TO_RIGHT);
    Integer[] runs = new Integer[bidi.getRunCount()];
    byte[] levels = new byte[runs.length];
    for (int run = 0; run < runs.length; run++) {
      levels[run] = (byte) bidi.getRunLevel(run);
    }
    Arrays.setAll(runs, run -> run);
    Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
    List<Glyph> glyphs = new ArrayList<>();
    for (int run : runs) {
      String part = text.substring(bidi.getRunStart(run), bidi.getRunLimit(run));
      glyphs.addAll(run(graphemes(part), bidi.getRunLevel(run) % 2 == 1));
    }
    return glyphs;
  }

  /** Sets graphemes that all run one way, a stretch of one font at a time. */
  private List<Glyph> run(List<String> graphemes, boolean leftwards) throws IOException {
    List<Glyph> glyphs = new ArrayList<>();
    for (int start = 0; start < graphemes.size(); ) {
      Optional<Font> font = systemFont(graphemes.get(start), leftwards);
      int end = start + 1;
      while (font.isPresent()
          && end < graphemes.size()
          && font.equals(systemFont(graphemes.get(end), leftwards))) {
        end++;
      }
      glyphs.addAll(
          leftwards ? 0 : glyphs.size(),
          font.isPresent()
              ? SystemFonts.shape(font.get(), graphemes.subList(start, end), leftwards)
              : List.of(builtIn.glyph(graphemes.get(start))));
      start = end;
    }
    return glyphs;
  }

  /** Text that runs leftwards needs shaping, if only to turn its brackets round. */
  private Optional<Font> systemFont(String grapheme, boolean leftwards) {
    return (builtIn.has(grapheme) && !leftwards) || isControl(grapheme)
        ? Optional.empty()
        : system.find(grapheme);
  }

  /** The letters of a text, each with its accents. */
  static List<String> graphemes(String text) {
    return GRAPHEME.matcher(text).results().map(MatchResult::group).toList();
  }
}
