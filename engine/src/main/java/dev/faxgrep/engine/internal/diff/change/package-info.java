/**
 * Decides which of the ink that differs between two registered scans is a change, and groups it.
 * {@code Changes} is the way in.
 */
@NullMarked
package dev.faxgrep.engine.internal.diff.change;

import org.jspecify.annotations.NullMarked;
