/** Shows a decoded transaction as named fields, in JSON or as text. */
@NullMarked
package dev.tosval.tool.describe;

import org.jspecify.annotations.NullMarked;
