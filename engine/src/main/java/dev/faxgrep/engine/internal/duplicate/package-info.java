/**
 * Tells which pages are the same sheet, in three ever dearer steps.
 *
 * <p>A {@link dev.faxgrep.engine.internal.duplicate.Layout} reduces a page to a few hundred points,
 * whose hashes a {@link dev.faxgrep.engine.internal.duplicate.LayoutIndex} joins. A {@link
 * dev.faxgrep.engine.internal.duplicate.LayoutMatch} checks that the points lie alike, and {@link
 * dev.faxgrep.engine.internal.duplicate.SameSheet} that the ink does. Not part of the API.
 */
@NullMarked
package dev.faxgrep.engine.internal.duplicate;

import org.jspecify.annotations.NullMarked;
