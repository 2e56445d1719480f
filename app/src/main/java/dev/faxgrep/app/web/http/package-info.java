/** What every route needs of HTTP: access, parameters, bodies, answers, and a bounded queue. */
@NullMarked
package dev.faxgrep.app.web.http;

import org.jspecify.annotations.NullMarked;
