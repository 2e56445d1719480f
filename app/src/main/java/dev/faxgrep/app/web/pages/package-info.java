/** The pages that a server can show, from its catalogue and its uploads, and their pictures. */
@NullMarked
package dev.faxgrep.app.web.pages;

import org.jspecify.annotations.NullMarked;
