/** The byte layout of each kind of record, and the state as the rules see it. Not API. */
@NullMarked
package dev.tosval.core.internal.ledger;

import org.jspecify.annotations.NullMarked;
