/** Runs a similar search: shortlists places, matches them, and ranks them against chance. */
@NullMarked
package dev.faxgrep.search.internal.similar;

import org.jspecify.annotations.NullMarked;
