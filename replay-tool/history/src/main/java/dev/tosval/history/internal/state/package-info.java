/** State files and the public state digest. */
@NullMarked
package dev.tosval.history.internal.state;

import org.jspecify.annotations.NullMarked;
