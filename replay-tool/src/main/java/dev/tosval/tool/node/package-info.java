/** What the commands that run a validator share: its options, its store, and the loop that feeds it a history. */
@NullMarked
package dev.tosval.tool.node;

import org.jspecify.annotations.NullMarked;
