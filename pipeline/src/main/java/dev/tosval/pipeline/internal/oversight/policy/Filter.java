package dev.tosval.pipeline.internal.oversight.policy;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An allowed and a denied list. Denial wins.
 *
 * @param allowed null if anything is
 */
public record Filter<T>(@Nullable Set<T> allowed, Set<T> denied) {
    public boolean permits(T value) {
        return (allowed == null || allowed.contains(value)) && !denied.contains(value);
    }

    /** Returns whether the allowed list names the value. */
    public boolean lists(T value) {
        return allowed != null && allowed.contains(value);
    }
}
