/** Draws the pictures that the API writes, and names their files. */
@NullMarked
package dev.faxgrep.search.internal.render;

import org.jspecify.annotations.NullMarked;
