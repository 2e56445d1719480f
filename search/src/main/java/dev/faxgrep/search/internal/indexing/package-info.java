/** Brings a catalogue up to date with files and folders. */
@NullMarked
package dev.faxgrep.search.internal.indexing;

import org.jspecify.annotations.NullMarked;
