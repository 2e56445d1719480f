/** Walks folders of scans, and names and matches their paths. */
@NullMarked
package dev.faxgrep.index.files;

import org.jspecify.annotations.NullMarked;
