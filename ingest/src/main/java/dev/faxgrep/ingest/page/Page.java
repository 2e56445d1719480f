package dev.faxgrep.ingest.page;

import dev.faxgrep.engine.Scan;
import org.jspecify.annotations.Nullable;

/**
 * One page of a file, upright.
 *
 * @param scan its pixels and their size on paper
 * @param origin how it became black and white
 * @param damage what was wrong with it in the file, if anything
 */
public record Page(Scan scan, Origin origin, @Nullable String damage) {}
