/** Works out what a history of decisions means for the pages that a catalogue has now. */
@NullMarked
package dev.faxgrep.search.internal.review;

import org.jspecify.annotations.NullMarked;
