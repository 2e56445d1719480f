/**
 * The flags, and the notation of their values, that the command shares with the HTTP API and the
 * Spark jobs.
 */
@NullMarked
package dev.faxgrep.app.flags;

import org.jspecify.annotations.NullMarked;
