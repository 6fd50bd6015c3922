/** The records of the trust rule set, and the indexes that follow from them. Not API. */
@NullMarked
package dev.tosval.core.internal.trust.records;

import org.jspecify.annotations.NullMarked;
