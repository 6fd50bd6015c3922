/** A node's RocksDB directory as rows, read-only. Nothing outside this package sees RocksDB. */
@NullMarked
package dev.tosval.ledger.database;

import org.jspecify.annotations.NullMarked;
