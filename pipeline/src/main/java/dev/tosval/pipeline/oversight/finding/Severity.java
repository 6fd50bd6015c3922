package dev.tosval.pipeline.oversight.finding;

import java.util.Locale;

/** How much a finding matters, in ascending order. */
public enum Severity {
    /** Worth knowing. */
    INFO,
    /** Worth a look. */
    WARNING,
    /** Funds or control of the account are at risk. */
    CRITICAL;

    /** Returns the name in lower case, as findings files have it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
