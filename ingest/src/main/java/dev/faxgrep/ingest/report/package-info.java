/** Lays out a report as a PDF: text in any script, and crops of pages. */
@NullMarked
package dev.faxgrep.ingest.report;

import org.jspecify.annotations.NullMarked;
