/** One transaction explained: its fields, its signer, each check and what it changes. */
@NullMarked
package dev.tosval.history.internal.explain;

import org.jspecify.annotations.NullMarked;
