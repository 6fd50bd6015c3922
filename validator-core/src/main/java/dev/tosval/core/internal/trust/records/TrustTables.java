package dev.tosval.core.internal.trust.records;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.Arrays;
import java.util.List;

/**
 * The tables of the trust rule set. Three hold its facts. The rest are indexes that follow from those whatever the order
 * of writing, so a state file leaves them out and loading it makes the same records again. Numbers are u64.
 *
 * <pre>
 * table  key                                       value                                 there is one for
 * 33     none                                      the highest agent in 30 to 32         the state, unless those are empty
 * 34     registration                              agent                                 each registration but zero
 * 35     account                                   agent                                 each identity with an account
 * 36     agent, client                             the highest index                     each such pair with feedback
 * 37     agent, position                           the key in 31, less its table byte    each feedback entry
 * 38     agent, position                           the key in 32, likewise               each validation
 * 39     validator, validator position             the key in 32, likewise               each validation
 * 3a     agent, BLAKE3(client, tag1, tag2)         count, u128 sum of scores             each filter that matches feedback
 * 3b     agent, BLAKE3(validator, tag, 32 zeros)   count, u128 sum of responses          each that matches a validation
 * </pre>
 *
 * Tables 37 to 39 also have a record at position 0 for each agent or validator, whose value is the highest position. In a
 * filter, 32 zero bytes match anything, so a score counts once under each distinct filter made of its own values or zeros.
 * Revoked feedback and unanswered validations do not count.
 */
public final class TrustTables {
    /** Keyed by number. */
    public static final Table IDENTITIES = new Table(0x30, 8);

    /** Keyed by agent, client and index. */
    public static final Table FEEDBACK = new Table(0x31, 48);

    /** Keyed by agent and request hash. */
    public static final Table VALIDATIONS = new Table(0x32, 40);

    /** The highest agent number in use. */
    static final Table LAST_AGENT = new Table(0x33, 0);

    /** A transaction hash to the number it registered. */
    static final Table REGISTRATIONS = new Table(0x34, 32);

    /** An account to the number of the identity that points to it. */
    static final Table LINKS = new Table(0x35, 32);

    /** Agent and client to the client's highest index. */
    static final Table LAST_INDEXES = new Table(0x36, 40);

    // Listings: of an agent's feedback, of its validations, and of the requests to a validator.
    static final Table FEEDBACK_ORDER = new Table(0x37, 16);
    static final Table VALIDATION_ORDER = new Table(0x38, 16);
    static final Table REQUEST_ORDER = new Table(0x39, 40);

    static final Table FEEDBACK_TALLIES = new Table(0x3a, 40);
    static final Table VALIDATION_TALLIES = new Table(0x3b, 40);

    public static final List<Table> INDEXES = List.of(
            LAST_AGENT,
            REGISTRATIONS,
            LINKS,
            LAST_INDEXES,
            FEEDBACK_ORDER,
            VALIDATION_ORDER,
            REQUEST_ORDER,
            FEEDBACK_TALLIES,
            VALIDATION_TALLIES);

    /** The most that a state file may give for a counter, which leaves it more room than any chain can use. */
    private static final long MAX_LOADED_COUNT = 1L << 62;

    private static final int WHOLE_BPS = 10_000;

    private TrustTables() {}

    static WireWriter key(long agent) {
        return new WireWriter().u64(agent);
    }

    static Row row(Ledger ledger, Table table, WireWriter key) {
        byte[] parts = Arrays.copyOf(key.toArray(), 2 * Bytes32.LENGTH);
        return ledger.overlay().row(table, Bytes32.read(parts, 0), Bytes32.read(parts, Bytes32.LENGTH));
    }

    /** Reads a record that is one number, and 0 if absent. */
    static long number(Row row) {
        return row.exists() ? row.getLong(0) : 0;
    }

    /** Makes a record of one number at least this. */
    static void raise(Row row, long number) {
        if (above(number, number(row))) {
            row.resize(Long.BYTES);
            row.putLong(0, number);
        }
    }

    /** Keeps a number from being registered, also when a state file has feedback for it and no identity. */
    static void reserveAgent(Ledger ledger, long agent) {
        raise(ledger.overlay().row(LAST_AGENT), agent);
    }

    /** Refuses a loaded counter that is below {@code least}, or so high that counting on could wrap it. */
    static void requireCount(long count, long least, String what) {
        Fields.require(count >= least && count <= MAX_LOADED_COUNT, what + " must be " + least + " to 2^62");
    }

    static void requireScore(int bps) {
        Fields.require(bps >= 0 && bps <= WHOLE_BPS, "a score must be 0 to 10000 basis points");
    }
}
