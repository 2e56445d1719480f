package dev.faxgrep.ingest.report;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The machine's fonts, for the scripts that {@link BuiltInFont} lacks. Java shapes the text, so
 * Arabic is joined and Indic syllables are formed. None is loaded until one is needed. For one
 * thread.
 */
final class SystemFonts {
  private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

  private final Map<String, Optional<Font>> chosen = new HashMap<>();
  private @Nullable List<Font> installed;

  /** A font that draws a grapheme, if there is one. */
  Optional<Font> find(String grapheme) {
    return chosen.computeIfAbsent(
        grapheme, text -> installed().stream().filter(font -> draws(font, text)).findFirst());
  }

  private List<Font> installed() {
    if (installed == null) {
      try {
        Font[] all = GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts();
        // A family's plain face has its shortest name.
        Arrays.sort(all, Comparator.comparingInt(font -> font.getName().length()));
        installed =
            Stream.concat(Stream.of(new Font(Font.SANS_SERIF, Font.PLAIN, 1)), Stream.of(all))
                .map(font -> font.deriveFont((float) Glyph.EM))
                .toList();
      } catch (RuntimeException | LinkageError | AWTError | InternalError e) {
        // So Java says that the machine has no fonts, or no library to read them.
        installed = List.of();
      }
    }
    return installed;
  }

  /** A font of coloured pictures claims its characters, but has no outlines for them. */
  private static boolean draws(Font font, String text) {
    return font.canDisplayUpTo(text) < 0
        && (text.isBlank()
            || Character.getType(text.codePointAt(0)) == Character.FORMAT
            || !font.createGlyphVector(UNHINTED, text).getOutline().getBounds2D().isEmpty());
  }

  /** Shapes graphemes that all run one way, and gives their glyphs from left to right. */
  static List<Glyph> shape(Font font, List<String> graphemes, boolean leftwards) {
    String text = String.join("", graphemes);
    int direction = leftwards ? Font.LAYOUT_RIGHT_TO_LEFT : Font.LAYOUT_LEFT_TO_RIGHT;
    GlyphVector shaped =
        font.layoutGlyphVector(UNHINTED, text.toCharArray(), 0, text.length(), direction);
    int count = shaped.getNumGlyphs();

    // A cluster starts at each grapheme that has a glyph of its own, as one in a ligature has not.
    TreeSet<Integer> starts = new TreeSet<>();
    int offset = 0;
    for (String grapheme : graphemes) {
      starts.add(offset);
      offset += grapheme.length();
    }
    int[] clusters = new int[count];
    Arrays.setAll(clusters, i -> starts.headSet(shaped.getGlyphCharIndex(i), true).last());
    starts.retainAll(Arrays.stream(clusters).boxed().toList());
    starts.add(text.length());

    List<Glyph> glyphs = new ArrayList<>();
    double pen = 0;
    for (int i = 0; i < count; ) {
      int cluster = clusters[i];
      AffineTransform toGlyph = new AffineTransform(1, 0, 0, -1, -pen, 0);
      Path2D outline = new Path2D.Double();
      for (; i < count && clusters[i] == cluster; i++) {
        outline.append(shaped.getGlyphOutline(i).getPathIterator(toGlyph), false);
      }
      double next = Math.max(pen, shaped.getGlyphPosition(i).getX());
      String says = text.substring(cluster, starts.tailSet(cluster, false).first());
      // Viewers differ on the order of the letters in a leftward ligature, so each gets a glyph.
      List<String> parts = leftwards ? Typesetter.graphemes(says) : List.of(says);
      for (int part = parts.size() - 1; part >= 0; part--) {
        glyphs.add(Glyph.of(parts.get(part), (next - pen) / parts.size(), outline));
        outline.reset();
      }
      pen = next;
    }
    return glyphs;
  }
}
