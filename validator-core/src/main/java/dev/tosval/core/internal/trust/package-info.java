/** The rules of identity, reputation and validation. Not API. */
@NullMarked
package dev.tosval.core.internal.trust;

import org.jspecify.annotations.NullMarked;
