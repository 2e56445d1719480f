/**
 * Runs a similar search in four stages, each of which takes values and returns values.
 *
 * <pre>
 * propose  Proposer   a mark to candidates, best first, on demand: nearest marks, or votes
 * verify   Verifier   a candidate to a place, its pose and its measured score
 * judge    Judging    the scores to a chance, and so to confidence
 * list     Lister     judged places to hits, on the wanted pages
 * </pre>
 *
 * <p>{@code MarkSearch} chooses the proposers, and {@code Rounds} drives the first three stages
 * until {@code Stopping} has seen enough. Further examples, expansion, a mirror image and the hint
 * about turned copies are callers of the stages.
 */
@NullMarked
package dev.faxgrep.search.internal.similar;

import org.jspecify.annotations.NullMarked;
