/** Finds signatures, stamps and logos on a page, with a small convolutional net. */
@NullMarked
package dev.faxgrep.engine.internal.detect;

import org.jspecify.annotations.NullMarked;
