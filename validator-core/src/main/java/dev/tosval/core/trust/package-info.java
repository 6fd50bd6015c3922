/** Agent identity, reputation and validation after ERC-8004, an opt-in rule set: ids, payloads and queries. */
@NullMarked
package dev.tosval.core.trust;

import org.jspecify.annotations.NullMarked;
