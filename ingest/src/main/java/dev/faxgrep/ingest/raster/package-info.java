/** Turns bitmaps, in grey and colour too, into runs. */
@NullMarked
package dev.faxgrep.ingest.raster;

import org.jspecify.annotations.NullMarked;
