/** Policy files. */
@NullMarked
package dev.tosval.audit.policy;

import org.jspecify.annotations.NullMarked;
