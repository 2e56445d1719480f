/** Times the real command and its server on a user's own scans. */
@NullMarked
package dev.faxgrep.bench.timing;

import org.jspecify.annotations.NullMarked;
