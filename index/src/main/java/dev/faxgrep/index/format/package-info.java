/** The bytes of a catalogue: its version, fields, records and rows. */
@NullMarked
package dev.faxgrep.index.format;

import org.jspecify.annotations.NullMarked;
