/** Cuts a history at its checkpoints, and joins the ranges' results. Something else runs the ranges. */
@NullMarked
package dev.tosval.history.internal.cluster;

import org.jspecify.annotations.NullMarked;
