package dev.faxgrep.search;

import dev.faxgrep.engine.Resolution;
import java.util.Optional;

/**
 * A page in a catalogue.
 *
 * @param file the absolute path that its file was indexed under
 * @param page its place in that file, from 1
 * @param width its columns
 * @param height its rows
 * @param resolution its pixels' size on paper
 * @param damage what was wrong with it in the file
 * @param label its Bates number, if a load file gave it one
 * @param document the first Bates number of the document that it is in, if a load file says
 * @param orientation the degrees clockwise by which its print is turned: 0, 90, 180 or 270. It is 0
 *     where that is not clear, and in a catalogue of format 1 or 2
 */
public record PageInfo(
    String file,
    int page,
    int width,
    int height,
    Resolution resolution,
    Optional<String> damage,
    Optional<String> label,
    Optional<String> document,
    int orientation) {
  /** An upright page that is in no document. */
  public PageInfo(
      String file,
      int page,
      int width,
      int height,
      Resolution resolution,
      Optional<String> damage,
      Optional<String> label) {
    this(file, page, width, height, resolution, damage, label, Optional.empty(), 0);
  }

  /** A page without a label. */
  public PageInfo(
      String file,
      int page,
      int width,
      int height,
      Resolution resolution,
      Optional<String> damage) {
    this(file, page, width, height, resolution, damage, Optional.empty());
  }
}
