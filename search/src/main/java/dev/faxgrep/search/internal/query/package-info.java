/** Runs a search, in each of the modes. */
@NullMarked
package dev.faxgrep.search.internal.query;

import org.jspecify.annotations.NullMarked;
