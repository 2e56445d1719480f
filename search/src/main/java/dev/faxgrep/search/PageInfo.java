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
 */
public record PageInfo(
    String file, int page, int width, int height, Resolution resolution, Optional<String> damage) {}
