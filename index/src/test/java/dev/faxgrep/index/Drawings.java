package dev.faxgrep.index;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.Arrays;
import java.util.Random;

/** Random pages and parts of them. */
public final class Drawings {
  private Drawings() {}

  /** Wavering strokes, rules and specks, now and then white on black. */
  public static RunImage page(Random random, int width, int height) {
    char[][] pixels = new char[height][width];
    for (int strokes = random.nextInt(2 + width * height / 150); strokes > 0; strokes--) {
      int from = random.nextInt(width);
      int to = from + 1 + random.nextInt(random.nextInt(8) == 0 ? width : 6);
      int waver = random.nextInt(4) == 0 ? 12 : 2;
      char colour = random.nextInt(5) == 0 ? '.' : '#';
      int top = random.nextInt(height);
      int bottom = Math.min(height, top + 1 + random.nextInt(14));
      for (int y = top; y < bottom && Math.max(from, 0) < Math.min(to, width); y++) {
        Arrays.fill(pixels[y], Math.max(from, 0), Math.min(to, width), colour);
        from += random.nextInt(-waver, waver + 1);
        to += random.nextInt(-waver, waver + 1);
      }
    }
    RunImage page = RunImage.parse(Arrays.stream(pixels).map(String::new).toArray(String[]::new));
    return random.nextInt(4) == 0 ? page.invert() : page;
  }

  public static RunImage part(Random random, RunImage page) {
    int width = 1 + random.nextInt(page.width());
    int height = 1 + random.nextInt(page.height());
    int x = random.nextInt(page.width() - width + 1);
    return page.crop(new Box(x, random.nextInt(page.height() - height + 1), width, height));
  }
}
