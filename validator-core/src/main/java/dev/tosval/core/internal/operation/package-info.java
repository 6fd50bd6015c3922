/** What the opt-in rule sets share: payloads as values, and their fields. Not API. */
@NullMarked
package dev.tosval.core.internal.operation;

import org.jspecify.annotations.NullMarked;
