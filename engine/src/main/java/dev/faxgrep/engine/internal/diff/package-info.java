/**
 * What changed between two scans of one sheet. Not API: see {@code dev.faxgrep.search.Diff}.
 *
 * <p>The earlier scan is called A and the later one B. {@code Registration} finds the {@code Warp}
 * that lays B over A, {@code Changes} lists the ink that only one of them has, and {@code Overlay}
 * draws it. {@code Revision} does the first two for a pair of pages, and {@code PagePairing}
 * decides which pages of two files belong together.
 */
@NullMarked
package dev.faxgrep.engine.internal.diff;

import org.jspecify.annotations.NullMarked;
