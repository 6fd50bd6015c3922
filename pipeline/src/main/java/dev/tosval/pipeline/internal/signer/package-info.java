/** Finds out who signed, ahead of the rules and from state that may be stale. Not API. */
@NullMarked
package dev.tosval.pipeline.internal.signer;

import org.jspecify.annotations.NullMarked;
