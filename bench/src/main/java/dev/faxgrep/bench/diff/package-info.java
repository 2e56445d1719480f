/** Measures the smallest edits that {@code diff} finds, on forms that it draws and scans itself. */
@NullMarked
package dev.faxgrep.bench.diff;

import org.jspecify.annotations.NullMarked;
