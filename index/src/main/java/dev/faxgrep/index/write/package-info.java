/** Writes a catalogue, a whole file at a time. */
@NullMarked
package dev.faxgrep.index.write;

import org.jspecify.annotations.NullMarked;
