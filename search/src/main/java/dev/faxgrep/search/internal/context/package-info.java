/** What one search reads, and where it puts its hits, in any mode. */
@NullMarked
package dev.faxgrep.search.internal.context;

import org.jspecify.annotations.NullMarked;
