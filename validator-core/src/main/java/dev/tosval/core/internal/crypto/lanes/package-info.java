/** Curve arithmetic with one signature in each SIMD lane. All of it is variable-time: never give it a secret. */
@NullMarked
package dev.tosval.core.internal.crypto.lanes;

import org.jspecify.annotations.NullMarked;
