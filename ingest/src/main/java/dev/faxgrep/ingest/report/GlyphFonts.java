package dev.faxgrep.ingest.report;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import dev.faxgrep.ingest.write.PdfOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The glyphs that a PDF has used, written at its end as Type 3 fonts (PDF 32000, 9.6.5). These take
 * outlines from a font of any kind, and say what text each glyph stands for.
 */
final class GlyphFonts {
  /** A section of a character map holds 100 codes at most, and so one section serves a font. */
  private static final int GLYPHS_A_FONT = 100;

  /** The most characters that one code may stand for (PDF 32000, 9.10.3). */
  private static final int MAX_TEXT = 256;

  private static final HexFormat HEX = HexFormat.of();
  private static final String TO_UNICODE =
      """
      /CIDInit/ProcSet findresource begin 12 dict begin begincmap
      /CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def
      /CMapName/Adobe-Identity-UCS def/CMapType 2 def
      1 begincodespacerange<00><ff>endcodespacerange
      %s beginbfchar
      %sendbfchar
      endcmap CMapName currentdict/CMap defineresource pop end end
      """;

  private final PdfOutput pdf;
  private final int dictionary;
  private final Map<Glyph, Integer> numbers = new LinkedHashMap<>();

  GlyphFonts(PdfOutput pdf) {
    this.pdf = pdf;
    dictionary = pdf.reserve();
  }

  /** The entry for a page's resources. */
  String resource() {
    return "/Font " + dictionary + " 0 R";
  }

  /** The operators that show a line from the point x, y on, in a size of so many points. */
  String show(List<Glyph> line, double size, double x, double y) {
    StringBuilder operators = new StringBuilder("BT " + PdfOutput.numbers(x, y) + " Td");
    int font = -1;
    for (Glyph glyph : line) {
      int number = numbers.computeIfAbsent(glyph, unused -> numbers.size());
      if (number / GLYPHS_A_FONT != font) {
        operators.append(font < 0 ? "/F" : ">Tj/F");
        font = number / GLYPHS_A_FONT;
        operators.append(font).append(' ').append(PdfOutput.numbers(size)).append(" Tf<");
      }
      HEX.toHexDigits(operators, (byte) (number % GLYPHS_A_FONT));
    }
    return operators + (font < 0 ? " ET\n" : ">Tj ET\n");
  }

  /** Writes the fonts. Nothing is shown after this. */
  void finish() throws IOException {
    List<Glyph> all = new ArrayList<>(numbers.keySet());
    StringBuilder fonts = new StringBuilder();
    for (int first = 0; first < all.size(); first += GLYPHS_A_FONT) {
      int font = putFont(all.subList(first, Math.min(first + GLYPHS_A_FONT, all.size())));
      fonts.append("/F%s %s 0 R".formatted(first / GLYPHS_A_FONT, font));
    }
    pdf.put(dictionary, "<<" + fonts + ">>");
  }

  private int putFont(List<Glyph> glyphs) throws IOException {
    StringBuilder names = new StringBuilder();
    StringBuilder procedures = new StringBuilder();
    StringBuilder widths = new StringBuilder();
    StringBuilder texts = new StringBuilder();
    for (int code = 0; code < glyphs.size(); code++) {
      Glyph glyph = glyphs.get(code);
      names.append("/g").append(code);
      procedures.append("/g%s %s 0 R".formatted(code, pdf.content(glyph.procedure())));
      widths.append(glyph.width()).append(' ');
      String text = glyph.text().substring(0, Math.min(glyph.text().length(), MAX_TEXT));
      texts.append('<').append(HEX.toHexDigits((byte) code)).append("><");
      texts.append(HEX.formatHex(text.getBytes(UTF_16BE))).append(">\n");
    }
    int toUnicode = pdf.content(TO_UNICODE.formatted(glyphs.size(), texts));
    String font =
        "<</Type/Font/Subtype/Type3/FontMatrix[.001 0 0 .001 0 0]/FontBBox[-1000 -500 3000 1200]"
            + "/FirstChar 0/LastChar %s/Widths[%s]/Encoding<</Differences[0%s]>>/CharProcs<<%s>>"
            + "/Resources<<>>/ToUnicode %s 0 R>>";
    return pdf.put(
        pdf.reserve(), font.formatted(glyphs.size() - 1, widths, names, procedures, toUnicode));
  }
}
