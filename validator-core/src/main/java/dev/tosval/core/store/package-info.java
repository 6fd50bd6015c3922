/** What a validator asks of a store: opaque records, committed a block at a time. */
@NullMarked
package dev.tosval.core.store;

import org.jspecify.annotations.NullMarked;
