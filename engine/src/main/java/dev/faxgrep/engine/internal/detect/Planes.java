package dev.faxgrep.engine.internal.detect;

/**
 * What a layer of the net takes or gives.
 *
 * @param width the columns of each channel
 * @param height its rows
 * @param channels the values of each channel, row by row
 */
@SuppressWarnings("ArrayRecordComponent") // A copy would cost as much as a layer.
record Planes(int width, int height, float[][] channels) {}
