/**
 * Bends a mark onto the pixels at a proposed place, and says how alike the two are and how rare
 * that is.
 */
@NullMarked
package dev.faxgrep.engine.internal.similar.match;

import org.jspecify.annotations.NullMarked;
