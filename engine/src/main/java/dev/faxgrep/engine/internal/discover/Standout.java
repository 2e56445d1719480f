package dev.faxgrep.engine.internal.discover;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Components;
import java.util.BitSet;

/**
 * Ink that stands out from the print around it, and so may be a mark.
 *
 * @param box where it is on its page
 * @param salience how unlike print it is, from 0 for a word to 1 for a picture
 * @param tilted whether it is lettering that does not run with the page's, as a stamp's seldom does
 */
public record Standout(Box box, double salience, boolean tilted) {
  /** The part of its page that {@link #ink} needs. */
  public Box region(Box page) {
    return box.grow(1, page);
  }

  /** The ink in its {@link #region}, without the pieces that only reach into the box. */
  public Scan ink(Scan region, Box page) {
    RunImage image = region.image();
    Box around = region(page);
    Box own = new Box(box.x() - around.x(), box.y() - around.y(), box.width(), box.height());
    Components components = new Components(image);
    BitSet foreign = new BitSet();
    for (int y = 0; y < image.height(); y++) {
      boolean outside = y < own.y() || y >= own.bottom();
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        if (outside || image.edge(i) < own.x() || image.edge(i + 1) > own.right()) {
          foreign.set(components.first(i / 2));
        }
      }
    }
    RunImage.Builder kept = RunImage.builder(own.width());
    for (int y = own.y(); y < own.bottom(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        if (!foreign.get(components.first(i / 2))) {
          kept.addRun(image.edge(i) - own.x(), image.edge(i + 1) - own.x());
        }
      }
      kept.endRow();
    }
    return new Scan(kept.build(), region.resolution());
  }
}
