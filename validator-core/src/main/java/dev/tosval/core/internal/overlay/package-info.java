/** Records as a block sees them: cached, changed in place and undone on rejection. Not API. */
@NullMarked
package dev.tosval.core.internal.overlay;

import org.jspecify.annotations.NullMarked;
