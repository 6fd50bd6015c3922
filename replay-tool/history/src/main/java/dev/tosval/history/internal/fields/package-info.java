/** Stored records as named fields, and the changes between two of them. */
@NullMarked
package dev.tosval.history.internal.fields;

import org.jspecify.annotations.NullMarked;
