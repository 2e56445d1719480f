package dev.faxgrep.engine.internal.diff.draw;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.awt.geom.Line2D;
import java.util.BitSet;
import java.util.Map;

/**
 * Draws capitals and digits with a round pen, as a draughtsman's stencil does: it needs no font.
 */
final class Stencil {
  /**
   * Strokes apart by spaces, each a path of digit pairs: x from 0 to 4, then y from 0 to 6 down.
   */
  private static final Map<Character, String> STROKES =
      Map.ofEntries(
          Map.entry('0', "103041453616050110"),
          Map.entry('1', "112026 1636"),
          Map.entry('2', "01103041420646"),
          Map.entry('3', "01103041423323 334445361605"),
          Map.entry('4', "36300444"),
          Map.entry('5', "400002324345361605"),
          Map.entry('6', "30200205163645443303"),
          Map.entry('7', "004016"),
          Map.entry('8', "13020110304142331304051636454433"),
          Map.entry('9', "16264441301001021343"),
          Map.entry('A', "062046 1434"),
          Map.entry('B', "033342413000063645443303"),
          Map.entry('C', "4130100105163645"),
          Map.entry('D', "00304145360600"),
          Map.entry('E', "40000646 0333"),
          Map.entry('F', "400006 0333"),
          Map.entry('G', "41301001051636454323"),
          Map.entry('H', "0006 4046 0343"),
          Map.entry('I', "1030 2026 1636"),
          Map.entry('L', "000646"),
          Map.entry('M', "0600244046"),
          Map.entry('N', "06004640"),
          Map.entry('O', "103041453616050110"),
          Map.entry('P', "06003041423303"),
          Map.entry('R', "06003041423303 2346"),
          Map.entry('S', "413010010213334445361605"),
          Map.entry('T', "0040 2026"),
          Map.entry('U', "000516364540"),
          Map.entry('V', "002640"),
          Map.entry('-', "1333"));

  /** In units: just under a half, so that strokes a unit apart do not merge. */
  private static final double PEN_RADIUS = 0.48;

  /** The units from one character to the next. */
  static final int ADVANCE = 6;

  private Stencil() {}

  /** A line of text, 8 units high and 6 a character wide. Characters it lacks are left blank. */
  static RunImage write(String text, double unit) {
    int width = (int) Math.ceil(ADVANCE * text.length() * unit);
    RunImage.Builder out = RunImage.builder(width);
    BitSet row = new BitSet(width);
    for (int y = 0; y < 8 * unit; y++) {
      for (int i = 0; i < text.length(); i++) {
        String strokes = STROKES.getOrDefault(text.charAt(i), "");
        for (int x = (int) (ADVANCE * i * unit); x < ADVANCE * (i + 1) * unit; x++) {
          if (covers(strokes, (x + 0.5) / unit - ADVANCE * i - 1, (y + 0.5) / unit - 1)) {
            row.set(x);
          }
        }
      }
      RunAlgebra.drain(row, width, out);
    }
    return out.build();
  }

  private static boolean covers(String strokes, double x, double y) {
    int i = 0;
    while (i + 3 < strokes.length()) {
      if (strokes.charAt(i + 2) == ' ') {
        i += 3;
      } else {
        double distance =
            Line2D.ptSegDistSq(
                strokes.charAt(i) - '0',
                strokes.charAt(i + 1) - '0',
                strokes.charAt(i + 2) - '0',
                strokes.charAt(i + 3) - '0',
                x,
                y);
        if (distance <= PEN_RADIUS * PEN_RADIUS) {
          return true;
        }
        i += 2;
      }
    }
    return false;
  }
}
