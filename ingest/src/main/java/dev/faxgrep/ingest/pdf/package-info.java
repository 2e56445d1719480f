/** Reads PDF. */
@NullMarked
package dev.faxgrep.ingest.pdf;

import org.jspecify.annotations.NullMarked;
