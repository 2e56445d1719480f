package dev.faxgrep.ingest.write;

import dev.faxgrep.engine.internal.diff.draw.Picture;
import java.io.IOException;

/** Makes the pictures of a file when they are asked for, so that only one is in memory. */
@FunctionalInterface
public interface PictureSequence {
  /** The picture at an index from 0: the same every time. */
  Picture get(int index) throws IOException;
}
