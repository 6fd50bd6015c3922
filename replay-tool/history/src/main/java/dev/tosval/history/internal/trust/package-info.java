/** Identities, feedback, validations and their payloads as JSON, for state files, descriptions and queries. */
@NullMarked
package dev.tosval.history.internal.trust;

import org.jspecify.annotations.NullMarked;
