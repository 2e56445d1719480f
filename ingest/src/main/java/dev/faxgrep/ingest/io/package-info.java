/** Where bytes come from, and the limits on size, memory and time under which they are read. */
@NullMarked
package dev.faxgrep.ingest.io;

import org.jspecify.annotations.NullMarked;
