/** A transaction as named fields, and how the rules judge it. */
@NullMarked
package dev.tosval.history.internal.records.transaction;

import org.jspecify.annotations.NullMarked;
