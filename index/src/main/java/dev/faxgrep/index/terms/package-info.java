/** Turns a page into the Lucene terms that select it in a search. */
@NullMarked
package dev.faxgrep.index.terms;

import org.jspecify.annotations.NullMarked;
