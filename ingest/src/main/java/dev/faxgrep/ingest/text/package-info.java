/**
 * Reads the text files that come with scans: the output of OCR, and the load files that list them.
 */
@NullMarked
package dev.faxgrep.ingest.text;

import org.jspecify.annotations.NullMarked;
