/** What the user is told of a wrong request, or of a file that could not be used. */
@NullMarked
package dev.tosval.history.internal.fault;

import org.jspecify.annotations.NullMarked;
