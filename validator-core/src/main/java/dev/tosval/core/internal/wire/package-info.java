/** Zero-copy views of transaction bytes. Not API. */
@NullMarked
package dev.tosval.core.internal.wire;

import org.jspecify.annotations.NullMarked;
