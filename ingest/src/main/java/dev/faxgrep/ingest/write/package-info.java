/** Writes scans and pictures as files. */
@NullMarked
package dev.faxgrep.ingest.write;

import org.jspecify.annotations.NullMarked;
