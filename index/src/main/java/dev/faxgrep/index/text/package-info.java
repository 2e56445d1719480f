/** What is written about a page beside its pixels: its label, and its text as searchable words. */
@NullMarked
package dev.faxgrep.index.text;

import org.jspecify.annotations.NullMarked;
