/** The payloads of the trust rule set, in a format that is tosval's own. Not API. */
@NullMarked
package dev.tosval.core.internal.trust.wire;

import org.jspecify.annotations.NullMarked;
