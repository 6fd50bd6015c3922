/** The development network, measured from outside as a client on loopback sees it. */
@NullMarked
package dev.tosval.bench.server;

import org.jspecify.annotations.NullMarked;
