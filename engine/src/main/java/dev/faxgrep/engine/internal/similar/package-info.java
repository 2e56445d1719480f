/**
 * Finds a mark that was scanned or written again. Not part of the API.
 *
 * <p>Everything rests on {@link dev.faxgrep.engine.internal.similar.describe.Cells}, which say
 * which way the strokes run in each small square of paper. Patches of cells become the words of a
 * {@link dev.faxgrep.engine.internal.similar.describe.Vocabulary}, and a page is indexed by its
 * {@link dev.faxgrep.engine.internal.similar.describe.PageWords}. A {@link
 * dev.faxgrep.engine.internal.similar.vote.WordQuery} lets those words vote for places, and an
 * {@link dev.faxgrep.engine.internal.similar.match.ElasticMatcher} compares the mark with the
 * pixels there.
 */
@NullMarked
package dev.faxgrep.engine.internal.similar;

import org.jspecify.annotations.NullMarked;
