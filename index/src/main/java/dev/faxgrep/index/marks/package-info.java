/** Keeps saved marks in a catalogue's folder, in files of their own beside Lucene's. */
@NullMarked
package dev.faxgrep.index.marks;

import org.jspecify.annotations.NullMarked;
