package dev.faxgrep.engine.internal.detect;

/**
 * Where some {@link Planes} show blank paper, which is most of a page. A layer gives the same
 * values wherever it sees nothing else, so it computes them once.
 *
 * @param ink 0 at the places that are known to be blank, row by row
 * @param blank each channel's value at those places
 */
@SuppressWarnings("ArrayRecordComponent") // A copy would cost much of what this saves.
record Paper(float[] ink, float[] blank) {}
