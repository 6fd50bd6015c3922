/** Looks into states and histories: opens a state in any form, checks it, and finds a transaction. */
@NullMarked
package dev.tosval.history.internal.inspect;

import org.jspecify.annotations.NullMarked;
