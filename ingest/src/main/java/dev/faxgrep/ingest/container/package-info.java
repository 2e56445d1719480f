/** Lists the files inside archives and mail, names them, and limits what they may unpack to. */
@NullMarked
package dev.faxgrep.ingest.container;

import org.jspecify.annotations.NullMarked;
