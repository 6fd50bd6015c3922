/** The HTTP side of the server, and its limits. */
@NullMarked
package dev.tosval.server.http;

import org.jspecify.annotations.NullMarked;
