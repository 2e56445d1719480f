/**
 * Counts the symbols of a legend on a drawing.
 *
 * <p>A {@code Sheet} is searched tile by tile. {@code Proposals} tries every pose of every {@code
 * Symbol} at every place, {@code Fitter} lays the symbol's edges on those of each proposed place,
 * and {@code Gauge} measures what is missing and what is extra. A {@code Contest} then gives each
 * place to the symbol that explains it best.
 */
@NullMarked
package dev.faxgrep.engine.internal.count;

import org.jspecify.annotations.NullMarked;
