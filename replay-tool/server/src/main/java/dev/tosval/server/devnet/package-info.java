/** A development network: funded accounts, a block for each arrival, and a history that it resumes from. */
@NullMarked
package dev.tosval.server.devnet;

import org.jspecify.annotations.NullMarked;
