/** Tells kinds of file apart, and runs the ImageIO decoders of those that libraries read. */
@NullMarked
package dev.faxgrep.ingest.codec;

import org.jspecify.annotations.NullMarked;
