/** What policies share with every other JSON file that is read. */
@NullMarked
package dev.tosval.pipeline.internal.json;

import org.jspecify.annotations.NullMarked;
