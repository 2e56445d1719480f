package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import java.util.Optional;

/**
 * A page as it was read from a file's content.
 *
 * @param scan its pixels, or as many as could be read
 * @param pages the number of pages in its file
 * @param damage what is wrong with it, if anything
 * @param fileDamage what is wrong with its file as a whole, such as that later pages are cut off
 */
public record DecodedPage(
    Scan scan, int pages, Optional<String> damage, Optional<String> fileDamage) {
  /** A page of a file that is sound as a whole. */
  public DecodedPage(Scan scan, int pages, Optional<String> damage) {
    this(scan, pages, damage, Optional.empty());
  }

  /** What is wrong with the page, or else with its file. */
  public Optional<String> anyDamage() {
    return damage.or(() -> fileDamage);
  }
}
