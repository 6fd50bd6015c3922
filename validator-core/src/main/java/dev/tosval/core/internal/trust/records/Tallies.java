package dev.tosval.core.internal.trust.records;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.trust.state.Summary;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;

/**
 * A running count and sum for every filter that a summary may ask for. A score is counted under each choice of "its
 * own" or "any" for its author and its two tags: at most eight records, however many scores there are. Zero stands for
 * any, and no author is zero. A tally of no scores has no record.
 *
 * <pre>
 * key: | u64 agent | BLAKE3(author, tag 1, tag 2) |      value: | u64 count | u128 sum of basis points |
 * </pre>
 */
final class Tallies {
    private static final int SUM_OFFSET = 8;
    private static final int SUM_LENGTH = 16;

    private final Ledger ledger;
    private final Table table;
    private final long agent;

    Tallies(Ledger ledger, Table table, long agent) {
        this.ledger = ledger;
        this.table = table;
        this.agent = agent;
    }

    /** Counts a score in if {@code sign} is 1, and out again if it is -1. */
    void count(int sign, int bps, Bytes32 author, Bytes32 tag1, Bytes32 tag2) {
        Summary change = new Summary(sign, BigInteger.valueOf((long) sign * bps));
        for (Bytes32 who : ownAndAny(author)) {
            for (Bytes32 first : ownAndAny(tag1)) {
                for (Bytes32 second : ownAndAny(tag2)) {
                    Row row = row(who, first, second);
                    write(row, read(row).plus(change));
                }
            }
        }
    }

    Summary summary(Set<Bytes32> authors, Bytes32 tag1, Bytes32 tag2) {
        if (authors.isEmpty()) {
            return read(row(Bytes32.ZERO, tag1, tag2));
        }
        return authors.stream()
                .filter(author -> !author.isZero())
                .map(author -> read(row(author, tag1, tag2)))
                .reduce(Summary.EMPTY, Summary::plus);
    }

    private static List<Bytes32> ownAndAny(Bytes32 own) {
        return own.isZero() ? List.of(own) : List.of(own, Bytes32.ZERO);
    }

    private Row row(Bytes32 author, Bytes32 tag1, Bytes32 tag2) {
        byte[] filter =
                new WireWriter().bytes32(author).bytes32(tag1).bytes32(tag2).toArray();
        return TrustTables.row(ledger, table, TrustTables.key(agent).bytes32(Blake3.of(filter, 0, filter.length)));
    }

    private static Summary read(Row row) {
        return row.exists()
                ? new Summary(row.getLong(0), new BigInteger(1, row.bytes(), SUM_OFFSET, SUM_LENGTH))
                : Summary.EMPTY;
    }

    private static void write(Row row, Summary summary) {
        if (summary.count() == 0) {
            row.delete();
            return;
        }
        BigInteger sum = summary.sumBps();
        row.set(new WireWriter()
                .u64(summary.count())
                .u64(sum.shiftRight(Long.SIZE).longValue())
                .u64(sum.longValue())
                .toArray());
    }
}
