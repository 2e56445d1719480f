package dev.faxgrep.app.web.http;

import dev.faxgrep.engine.Box;
import org.jspecify.annotations.Nullable;

/**
 * A page that a request names, or a box on it.
 *
 * @param file a key into the catalogue or the uploads, which is never opened as a path
 * @param page the page of that file, from 1
 * @param region the box, or null for the whole page
 */
public record PageReference(String file, int page, @Nullable Box region) {
  public PageReference wholePage() {
    return new PageReference(file, page, null);
  }
}
