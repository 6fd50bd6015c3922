/** How a host executes the contract and privacy transactions that pass our checks. */
@NullMarked
package dev.tosval.core.host;

import org.jspecify.annotations.NullMarked;
