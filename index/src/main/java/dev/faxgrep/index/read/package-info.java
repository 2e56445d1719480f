/** Reads and checks a catalogue. */
@NullMarked
package dev.faxgrep.index.read;

import org.jspecify.annotations.NullMarked;
