/** Pairs and compares the pages of two revisions. */
@NullMarked
package dev.faxgrep.search.internal.diff;

import org.jspecify.annotations.NullMarked;
