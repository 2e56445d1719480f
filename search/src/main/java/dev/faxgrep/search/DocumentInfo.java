package dev.faxgrep.search;

import java.util.Optional;

/**
 * A document of a production, or else those pages of a file that are in none.
 *
 * @param name its first Bates number, if it is a document
 * @param file the file of its first page
 * @param pages how many of its pages the catalogue holds
 * @param damage what is wrong with one of its files
 */
public record DocumentInfo(
    Optional<String> name, String file, int pages, Optional<String> damage) {}
