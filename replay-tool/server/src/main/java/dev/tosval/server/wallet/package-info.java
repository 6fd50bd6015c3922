/** What a client does: keeps keys in files, and hands transactions to a node or a block file. */
@NullMarked
package dev.tosval.server.wallet;

import org.jspecify.annotations.NullMarked;
