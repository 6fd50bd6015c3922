package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import java.nio.charset.StandardCharsets;

/**
 * A limit over a rolling window of topoheights.
 *
 * @param id names what is measured but not the limit, so that a policy that only changes the limit goes on counting
 * @param subject whom it binds, in words
 */
public record Meter(Bytes32 id, String subject, Measure measure, Bytes32 asset, long limit, long window) {
    /** What a meter adds up. */
    public enum Measure {
        SPENDING,
        TRANSACTIONS,
        ENERGY,
        FEES
    }

    static Meter of(String subject, Measure measure, Bytes32 asset, long limit, long window) {
        // Stored windows are found by this hash: its words are part of their format.
        byte[] name = (subject + "/" + measure + "/" + asset + "/" + window).getBytes(StandardCharsets.US_ASCII);
        return new Meter(Blake3.of(name, 0, name.length), subject, measure, asset, limit, window);
    }

    /** Puts a quantity of what is measured into words. */
    public String quantity(long value) {
        return switch (measure) {
            case SPENDING -> Words.amount(value, asset);
            case TRANSACTIONS -> Words.count(value, "transaction");
            case ENERGY -> Words.number(value) + " energy";
            case FEES -> Words.tos(value) + " of fees";
        };
    }

    /** Puts the limit and its window into words. */
    public String allowance() {
        return quantity(limit) + " in " + Words.count(window, "topoheight");
    }
}
