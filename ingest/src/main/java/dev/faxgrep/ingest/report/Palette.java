package dev.faxgrep.ingest.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Colours that stand out from paper, from ink and from each other, as 0xRRGGBB. */
final class Palette {

  /** From Okabe and Ito's set for colour-blind readers. */
  private static final List<Integer> FIRST =
      List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9);

  /** The further colours have red, green and blue in steps of this much. */
  private static final int STEP = 0x33;

  /** The lightness, from 0 to 255, of a colour that passes neither for ink nor for paper. */
  private static final int DARKEST = 45;

  private static final int LIGHTEST = 175;

  /** Text on a colour that is lighter than this, from 0 to 255, is black and not white. */
  private static final int LIGHT = 140;

  private static final List<Integer> ALL = farthestFirst();

  private Palette() {}

  /** The colour of the name with an index. After more than a hundred, they come again. */
  static int colour(int index) {
    return ALL.get(index % ALL.size());
  }

  static boolean isLight(int colour) {
    return lightness(colour) > LIGHT;
  }

  /** Red, green and blue, each from 0 to 1. */
  static double[] components(int colour) {
    return new double[] {red(colour) / 255.0, green(colour) / 255.0, blue(colour) / 255.0};
  }

  private static List<Integer> farthestFirst() {
    List<Integer> left = new ArrayList<>();
    for (int i = 0; i < 6 * 6 * 6; i++) {
      int colour = STEP * (0x10000 * (i / 36) + 0x100 * (i / 6 % 6) + i % 6);
      boolean grey = red(colour) == green(colour) && green(colour) == blue(colour);
      if (!grey && lightness(colour) >= DARKEST && lightness(colour) <= LIGHTEST) {
        left.add(colour);
      }
    }
    List<Integer> chosen = new ArrayList<>(FIRST);
    while (!left.isEmpty()) {
      Integer next =
          left.stream().max(Comparator.comparingInt(c -> nearest(c, chosen))).orElseThrow();
      left.remove(next);
      chosen.add(next);
    }
    return List.copyOf(chosen);
  }

  /** The least squared distance, with the usual weights for the eye's sense of each primary. */
  private static int nearest(int colour, List<Integer> others) {
    int least = Integer.MAX_VALUE;
    for (int other : others) {
      int r = red(colour) - red(other);
      int g = green(colour) - green(other);
      int b = blue(colour) - blue(other);
      least = Math.min(least, 3 * r * r + 4 * g * g + 2 * b * b);
    }
    return least;
  }

  private static double lightness(int colour) {
    return 0.299 * red(colour) + 0.587 * green(colour) + 0.114 * blue(colour);
  }

  private static int red(int colour) {
    return colour >> 16;
  }

  private static int green(int colour) {
    return colour >> 8 & 0xFF;
  }

  private static int blue(int colour) {
    return colour & 0xFF;
  }
}
