/** Runs a history's ranges on Apache Spark. */
@NullMarked
package dev.tosval.spark;

import org.jspecify.annotations.NullMarked;
