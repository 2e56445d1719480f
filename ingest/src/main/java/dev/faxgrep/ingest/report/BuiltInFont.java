package dev.faxgrep.ingest.report;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Liberation Sans, which PDFBox carries. It has Latin, Greek and Cyrillic, and works on a machine
 * with no fonts at all. For one thread.
 */
final class BuiltInFont {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** The size of the digits in the box that stands for a missing character, as a share of an em. */
  private static final double DIGIT_SIZE = 0.5;

  private final TrueTypeFont font;
  private final CmapLookup characters;
  private final double scale;
  private final Map<String, Glyph> glyphs = new HashMap<>();

  BuiltInFont() throws IOException {
    try (InputStream in = PDDocument.class.getResourceAsStream(RESOURCE)) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(Objects.requireNonNull(in)));
    }
    characters = font.getUnicodeCmapLookup();
    scale = (double) Glyph.EM / font.getUnitsPerEm();
  }

  /** Whether one of its glyphs draws this grapheme, which is a letter with any accents. */
  boolean has(String grapheme) {
    return glyphId(grapheme) != 0;
  }

  private int glyphId(String grapheme) {
    // macOS keeps a file name's accents apart from their letters.
    String composed = Normalizer.normalize(grapheme, Normalizer.Form.NFC);
    return composed.length() == 1 && !Typesetter.isControl(composed)
        ? characters.getGlyphId(composed.charAt(0))
        : 0;
  }

  /** The grapheme's glyph, or if there is none a box with its code, which still says the same. */
  Glyph glyph(String grapheme) throws IOException {
    Glyph glyph = glyphs.get(grapheme);
    if (glyph == null) {
      int id = glyphId(grapheme);
      glyph =
          id == 0
              ? box(grapheme)
              : Glyph.of(grapheme, scale * font.getAdvanceWidth(id), outline(id));
      glyphs.put(grapheme, glyph);
    }
    return glyph;
  }

  private Path2D outline(int id) throws IOException {
    GlyphData data = font.getGlyph().getGlyph(id);
    return data == null
        ? new Path2D.Double()
        : new Path2D.Double(data.getPath(), AffineTransform.getScaleInstance(scale, scale));
  }

  /** The hexadecimal code in two rows, in a frame. The measures are in thousandths of an em. */
  private Glyph box(String grapheme) throws IOException {
    int code = grapheme.codePointAt(0);
    String digits = String.format(Locale.ROOT, code > 0xffff ? "%06X" : "%04X", code);
    int columns = digits.length() / 2;
    int width = 320 * columns + 160;
    Path2D box = new Path2D.Double();
    for (int i = 0; i < digits.length(); i++) {
      AffineTransform place =
          new AffineTransform(
              DIGIT_SIZE, 0, 0, DIGIT_SIZE, 140 + 320 * (i % columns), i < columns ? 360 : -70);
      box.append(outline(characters.getGlyphId(digits.charAt(i))).getPathIterator(place), false);
    }
    box.append(new Rectangle2D.Double(40, -160, width, 30), false);
    box.append(new Rectangle2D.Double(40, 780, width, 30), false);
    box.append(new Rectangle2D.Double(40, -160, 30, 970), false);
    box.append(new Rectangle2D.Double(10 + width, -160, 30, 970), false);
    return Glyph.of(grapheme, width + 80, box);
  }
}
