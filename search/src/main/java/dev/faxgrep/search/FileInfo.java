package dev.faxgrep.search;

import java.util.Optional;

/**
 * A file that a catalogue knows of.
 *
 * @param file the absolute path that it was indexed under
 * @param pages how many of its pages the catalogue holds
 * @param problem why it was skipped, or what in it is damaged
 */
public record FileInfo(String file, int pages, Optional<Problem> problem) {}
