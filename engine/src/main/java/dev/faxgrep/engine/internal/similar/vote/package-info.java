/** Proposes places for a mark from words alone, by a generalised Hough transform. */
@NullMarked
package dev.faxgrep.engine.internal.similar.vote;

import org.jspecify.annotations.NullMarked;
