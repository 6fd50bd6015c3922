/** Escrows and their payloads as JSON, for state files, descriptions and queries. */
@NullMarked
package dev.tosval.tool.escrow;

import org.jspecify.annotations.NullMarked;
