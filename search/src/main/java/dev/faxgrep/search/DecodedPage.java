package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import java.util.Optional;

/**
 * A page as it was read from a file's content.
 *
 * @param scan its pixels, or as many as could be read
 * @param pages the number of pages in its file
 * @param damage what is wrong with it, if anything
 */
public record DecodedPage(Scan scan, int pages, Optional<String> damage) {}
