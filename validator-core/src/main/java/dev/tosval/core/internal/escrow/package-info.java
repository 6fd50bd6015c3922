/** The bytes, records, rules and settlement of task escrow. Not API. */
@NullMarked
package dev.tosval.core.internal.escrow;

import org.jspecify.annotations.NullMarked;
