/**
 * Describes ink by the directions of its strokes: cells, patches, and the words that a page is
 * indexed by. A change here changes a catalogue's terms.
 */
@NullMarked
package dev.faxgrep.engine.internal.similar.describe;

import org.jspecify.annotations.NullMarked;
