/** The node rules: the same guards, and a block settled as the node settles it. docs/node-rules.md has the rules. */
@NullMarked
package dev.tosval.core.internal.noderules;

import org.jspecify.annotations.NullMarked;
