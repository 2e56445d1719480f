/**
 * The inner loops of indexing and searching, each written twice: plainly, and in a shape that the
 * compiler turns into vector instructions. They work on primitive arrays, and know nothing of
 * pages.
 */
@NullMarked
package dev.faxgrep.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
