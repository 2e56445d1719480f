package dev.faxgrep.ingest.page;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import org.jspecify.annotations.Nullable;

/** A decoded image that has yet to be given its resolution and turned upright. */
public record Pixels(RunImage image, Origin origin, @Nullable String damage) {
  /** These pixels with more damage, if there is any; what was found first is kept. */
  public Pixels damaged(@Nullable String more) {
    return damage == null ? new Pixels(image, origin, more) : this;
  }

  /** The page that these pixels have become. */
  public Page as(Scan scan) {
    return new Page(scan, origin, damage);
  }
}
