/** The consensus rules, as a flat run of guards. Not API. */
@NullMarked
package dev.tosval.core.internal.rules;

import org.jspecify.annotations.NullMarked;
