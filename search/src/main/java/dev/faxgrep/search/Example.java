package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;

/**
 * A crop, and where it was cut from. That page need not be in a catalogue.
 *
 * @param place where it was cut from
 * @param pixels what was there
 */
public record Example(Place place, Scan pixels) {
  /** Refuses pixels that have another size than the place. */
  public Example {
    Box box = place.box();
    if (box.width() != pixels.image().width() || box.height() != pixels.image().height()) {
      throw new IllegalArgumentException(place + ": the pixels given have another size");
    }
  }
}
