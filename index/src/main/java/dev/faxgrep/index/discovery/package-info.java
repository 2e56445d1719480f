/** Keeps what was discovered in a catalogue, in a file beside its pages. */
@NullMarked
package dev.faxgrep.index.discovery;

import org.jspecify.annotations.NullMarked;
