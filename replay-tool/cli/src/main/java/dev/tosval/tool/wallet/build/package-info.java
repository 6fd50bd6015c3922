/** What every command that builds a transaction shares: its options, and where the transaction goes. */
@NullMarked
package dev.tosval.tool.wallet.build;

import org.jspecify.annotations.NullMarked;
