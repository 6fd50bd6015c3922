/** Escrows and their payloads as JSON, for state files, descriptions and queries. */
@NullMarked
package dev.tosval.history.internal.escrow;

import org.jspecify.annotations.NullMarked;
