/** Lays out the overlay of a diff: the page, its numbered changes and a legend. */
@NullMarked
package dev.faxgrep.engine.internal.diff.draw;

import org.jspecify.annotations.NullMarked;
