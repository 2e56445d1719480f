package dev.faxgrep.search;

import dev.faxgrep.engine.Box;

/**
 * A box on a page.
 *
 * @param file the absolute path that the file was indexed under
 * @param page the page of that file, from 1
 * @param box where on the page, in its own pixels
 */
public record Place(String file, int page, Box box) {
  /** Refuses a page number below 1. */
  public Place {
    if (page < 1) {
      throw new IllegalArgumentException(
          file + ": pages count from 1, so there is no page " + page);
    }
  }

  /** The place as users write it: {@code FILE#PAGE@x,y,width,height}. */
  @Override
  public String toString() {
    return file + "#" + page + "@" + box;
  }
}
