package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import java.util.List;

/**
 * What a place of a sheet was found to be.
 *
 * @param names the likeliest name, and then any that suit it as well. None if a counter-example
 *     suits it best
 * @param box where it is, in the sheet's pixels
 * @param distance 0 for a perfect copy
 * @param close whether it is near enough to its picture to be a copy beyond doubt
 * @param differs whether a whole part of the picture or of the place is not in the other, as
 *     opposed to the scatter of two scans
 */
public record Reading(
    List<String> names, Box box, double distance, boolean close, boolean differs) {}
