/** Reads the image formats other than TIFF and PDF. */
@NullMarked
package dev.faxgrep.ingest.image;

import org.jspecify.annotations.NullMarked;
