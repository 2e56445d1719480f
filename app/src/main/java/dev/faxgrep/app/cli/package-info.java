/** The subcommands: each parses its flags, calls the Java API, and prints. */
@NullMarked
package dev.faxgrep.app.cli;

import org.jspecify.annotations.NullMarked;
