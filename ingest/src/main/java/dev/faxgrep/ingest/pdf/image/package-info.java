/** Decodes one image of a PDF with its masks: to ink, or to a picture that the renderer draws. */
@NullMarked
package dev.faxgrep.ingest.pdf.image;

import org.jspecify.annotations.NullMarked;
