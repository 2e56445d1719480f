/**
 * The distance between two handwritten signatures.
 *
 * <p>{@link dev.faxgrep.engine.internal.signature.Writing} reduces a scan to points along the pen's
 * path, which leaves out margins, size, resolution and whatever is not handwriting. {@link
 * dev.faxgrep.engine.internal.signature.Alignment} bends two of them towards each other and
 * measures what still differs. Not part of the API.
 */
@NullMarked
package dev.faxgrep.engine.internal.signature;

import org.jspecify.annotations.NullMarked;
