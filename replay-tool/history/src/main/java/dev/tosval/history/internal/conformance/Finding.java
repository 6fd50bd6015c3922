package dev.tosval.history.internal.conformance;

import java.util.Locale;

/** How one case came out, and why unless it passed. */
public record Finding(Outcome outcome, String reason) {
    public enum Outcome {
        /** Everything compared is equal. */
        PASSED,
        /** It cannot be run here, or its success needs a VM or a proof system. */
        UNSUPPORTED,
        /** It expects a contract or privacy transaction to succeed that the node's common checks reject. */
        DIVERGENT,
        FAILED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
