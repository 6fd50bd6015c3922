/** The HTTP side of the server, and its limits. */
@NullMarked
package dev.tosval.tool.serve.http;

import org.jspecify.annotations.NullMarked;
