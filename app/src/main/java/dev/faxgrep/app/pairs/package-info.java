/** Reads a list of pairs to compare, as people save it, and reports on it. */
@NullMarked
package dev.faxgrep.app.pairs;

import org.jspecify.annotations.NullMarked;
