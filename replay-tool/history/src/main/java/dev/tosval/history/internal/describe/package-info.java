/** Shows a decoded transaction as named fields, in JSON or as text. */
@NullMarked
package dev.tosval.history.internal.describe;

import org.jspecify.annotations.NullMarked;
