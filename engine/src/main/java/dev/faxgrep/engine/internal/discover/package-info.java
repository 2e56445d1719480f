/**
 * Finds the ink that stands out from a page's print, and pairs up what looks alike: the start of a
 * search for marks with no query.
 */
@NullMarked
package dev.faxgrep.engine.internal.discover;

import org.jspecify.annotations.NullMarked;
