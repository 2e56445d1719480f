/**
 * Geometry and pixels that all matching shares: poses and their fits, resampling, algebra on runs,
 * and connected ink.
 */
@NullMarked
package dev.faxgrep.engine.internal.image;

import org.jspecify.annotations.NullMarked;
