/** The CCITT codes of ITU-T T.4 and T.6, decoded straight to runs, and files of bare fax data. */
@NullMarked
package dev.faxgrep.ingest.fax;

import org.jspecify.annotations.NullMarked;
