/** Finds where each point of one scan lies in the other. */
@NullMarked
package dev.faxgrep.engine.internal.diff.register;

import org.jspecify.annotations.NullMarked;
