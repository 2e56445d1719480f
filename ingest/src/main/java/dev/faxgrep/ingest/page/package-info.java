/**
 * What every reader gives: a page, how it came to be black and white, its orientation and its
 * resolution.
 */
@NullMarked
package dev.faxgrep.ingest.page;

import org.jspecify.annotations.NullMarked;
