/** Runs the engine's count on threads, and lets what it knows of twins serve a search. */
@NullMarked
package dev.faxgrep.search.internal.count;

import org.jspecify.annotations.NullMarked;
