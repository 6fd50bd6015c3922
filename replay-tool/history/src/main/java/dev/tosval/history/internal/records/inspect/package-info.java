/** Records as named fields: how two states differ, and what must hold in one. */
@NullMarked
package dev.tosval.history.internal.records.inspect;

import org.jspecify.annotations.NullMarked;
