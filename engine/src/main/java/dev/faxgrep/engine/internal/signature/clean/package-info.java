/**
 * Separates the handwriting in a crop from specks, ruled lines, print and stamps, and says what is
 * wrong with the rest. {@link dev.faxgrep.engine.internal.signature.clean.Handwriting} is the way
 * in. Not part of the API.
 */
@NullMarked
package dev.faxgrep.engine.internal.signature.clean;

import org.jspecify.annotations.NullMarked;
