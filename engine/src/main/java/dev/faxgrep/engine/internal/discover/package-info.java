/** Pairs up detected marks that look alike: the start of a search for those that recur. */
@NullMarked
package dev.faxgrep.engine.internal.discover;

import org.jspecify.annotations.NullMarked;
