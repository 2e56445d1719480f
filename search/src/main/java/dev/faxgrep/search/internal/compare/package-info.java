/** Keeps what comparing many pairs of images has to remember. */
@NullMarked
package dev.faxgrep.search.internal.compare;

import org.jspecify.annotations.NullMarked;
