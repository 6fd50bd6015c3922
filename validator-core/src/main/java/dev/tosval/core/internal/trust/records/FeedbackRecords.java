package dev.tosval.core.internal.trust.records;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.Summary;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The feedback of a ledger, with its indexes and tallies. Nothing is ever deleted.
 *
 * <pre>
 * | u64 agent | client | u64 index | u64 position | u16 score | tag 1 | tag 2 | u64 given at | bool revoked |
 * | u64 responses |
 * </pre>
 */
public final class FeedbackRecords {
    private static final int REVOKED_OFFSET = 130;
    private static final int RESPONSES_OFFSET = 131;

    private final Ledger ledger;

    public FeedbackRecords(Ledger ledger) {
        this.ledger = ledger;
    }

    public Optional<Feedback> find(long agent, Bytes32 client, long index) {
        Row row = TrustTables.row(ledger, TrustTables.FEEDBACK, key(agent, client, index));
        return row.exists() ? Optional.of(read(row)) : Optional.empty();
    }

    public long lastIndex(long agent, Bytes32 client) {
        return TrustTables.number(lastIndexRow(agent, client));
    }

    public long count(long agent) {
        return listing(agent).last();
    }

    public List<Feedback> list(long agent, long first, int count) {
        return listing(agent).read(first, count, TrustTables.FEEDBACK, FeedbackRecords::read);
    }

    public Summary summary(long agent, Set<Bytes32> clients, Bytes32 tag1, Bytes32 tag2) {
        return tallies(agent).summary(clients, tag1, tag2);
    }

    /** Adds an entry from a state file, or throws an {@link IllegalArgumentException}. */
    public void load(Feedback feedback) {
        TrustTables.requireCount(feedback.agent(), 1, "the agent");
        TrustTables.requireCount(feedback.index(), 1, "the index");
        TrustTables.requireCount(feedback.position(), 1, "the position");
        TrustTables.requireCount(feedback.responses(), 0, "the number of responses");
        TrustTables.requireScore(feedback.scoreBps());
        Fields.require(!feedback.client().isZero(), "the client is zero");
        Fields.require(
                !row(feedback).exists(),
                "feedback " + feedback.index() + " of " + feedback.client() + " is given twice");
        TrustTables.reserveAgent(ledger, feedback.agent());
        add(feedback);
    }

    public void add(Feedback feedback) {
        listing(feedback.agent()).put(feedback.position(), key(feedback));
        TrustTables.raise(lastIndexRow(feedback.agent(), feedback.client()), feedback.index());
        row(feedback)
                .set(key(feedback)
                        .u64(feedback.position())
                        .u16(feedback.scoreBps())
                        .bytes32(feedback.tag1())
                        .bytes32(feedback.tag2())
                        .u64(feedback.givenAt())
                        .bool(feedback.revoked())
                        .u64(feedback.responses())
                        .toArray());
        if (!feedback.revoked()) {
            tally(1, feedback);
        }
    }

    /** Revokes an entry that is not yet revoked. */
    public void revoke(Feedback feedback) {
        row(feedback).putU8(REVOKED_OFFSET, 1);
        tally(-1, feedback);
    }

    public void countResponse(Feedback feedback) {
        row(feedback).putLong(RESPONSES_OFFSET, feedback.responses() + 1);
    }

    public static Feedback read(Row row) {
        WireReader in = Fields.reader(row, 0);
        return new Feedback(
                in.u64(),
                in.bytes32(),
                in.u64(),
                in.u64(),
                in.u16(),
                in.bytes32(),
                in.bytes32(),
                in.u64(),
                in.bool(),
                in.u64());
    }

    private void tally(int sign, Feedback feedback) {
        tallies(feedback.agent()).count(sign, feedback.scoreBps(), feedback.client(), feedback.tag1(), feedback.tag2());
    }

    private Row row(Feedback feedback) {
        return TrustTables.row(ledger, TrustTables.FEEDBACK, key(feedback));
    }

    private Row lastIndexRow(long agent, Bytes32 client) {
        return TrustTables.row(
                ledger, TrustTables.LAST_INDEXES, TrustTables.key(agent).bytes32(client));
    }

    private Listing listing(long agent) {
        return new Listing(ledger, TrustTables.FEEDBACK_ORDER, TrustTables.key(agent));
    }

    private Tallies tallies(long agent) {
        return new Tallies(ledger, TrustTables.FEEDBACK_TALLIES, agent);
    }

    private static WireWriter key(Feedback feedback) {
        return key(feedback.agent(), feedback.client(), feedback.index());
    }

    private static WireWriter key(long agent, Bytes32 client, long index) {
        return TrustTables.key(agent).bytes32(client).u64(index);
    }
}
