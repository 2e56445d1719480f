/** Reads TIFF and BigTIFF. */
@NullMarked
package dev.faxgrep.ingest.tiff;

import org.jspecify.annotations.NullMarked;
