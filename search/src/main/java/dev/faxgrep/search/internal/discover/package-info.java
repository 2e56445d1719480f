/** Finds the marks that recur in a catalogue, with no query. */
@NullMarked
package dev.faxgrep.search.internal.discover;

import org.jspecify.annotations.NullMarked;
