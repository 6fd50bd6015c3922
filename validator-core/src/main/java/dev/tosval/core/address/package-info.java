/** Bech32 addresses, the text form of an account's key. */
@NullMarked
package dev.tosval.core.address;

import org.jspecify.annotations.NullMarked;
