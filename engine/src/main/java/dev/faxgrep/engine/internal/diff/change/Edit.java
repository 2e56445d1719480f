package dev.faxgrep.engine.internal.diff.change;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;

/**
 * Ink that only one scan has.
 *
 * @param added whether that scan is B
 * @param box its place in A's pixels, which is outside A where B shows more of the sheet
 * @param ink the pixels of that box
 */
public record Edit(boolean added, Box box, RunImage ink) {}
