/** The part of the door that the server and the wallet need: transactions as clients sign, send and see them. */
@NullMarked
package dev.tosval.history.internal.records.client;

import org.jspecify.annotations.NullMarked;
