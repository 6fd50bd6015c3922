/** What happens to a block after the rules: sorting its changes, its commitment, and writing it to the store. */
@NullMarked
package dev.tosval.core.internal.seal;

import org.jspecify.annotations.NullMarked;
