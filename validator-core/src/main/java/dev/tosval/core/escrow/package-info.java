/** Task escrow, an opt-in rule set: its payloads and its queries. */
@NullMarked
package dev.tosval.core.escrow;

import org.jspecify.annotations.NullMarked;
