package dev.tosval.core.internal.crypto;

import static dev.tosval.core.internal.crypto.cache.KeyTableCache.ABSENT;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.SignatureBatch.Entry;
import dev.tosval.core.internal.crypto.cache.KeyTableCache;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import dev.tosval.core.internal.crypto.curve.Scalar;
import dev.tosval.core.internal.crypto.hash.LaneSha3;
import dev.tosval.core.internal.crypto.lanes.Comb;
import dev.tosval.core.internal.crypto.lanes.Commitments;
import java.util.Arrays;

/**
 * Verifies one signature in each SIMD lane. A batch is cut into rounds, which share one inversion, and a round into
 * groups, whose keys all have large tables, or all small ones, or are all cold.
 */
final class VectorKernel implements SignatureKernel {
    private static final int ROUND = 512;

    /** Smaller, because the work past the signer is wasted. */
    private static final int SCAN_ROUND = 128;

    /** Each entry may be tried hot and then cold, and each kind may end in a partial group. */
    private static final int MAX_GROUPS = 2 * ROUND / COUNT + 3;

    /**
     * A small table asks for a large one once in this many uses, and gets it at the second request. Asking seldom also keeps
     * a full cache from replacing tables faster than they repay their cost.
     */
    private static final int USES_PER_REQUEST = 64;

    private static final int NOBODY = -1;

    private final Commitments commitments = new Commitments(MAX_GROUPS);
    private final Tier small;
    private final Tier large;
    private final LaneSha3 sha3 = new LaneSha3();
    private final Scalar challenge = new Scalar();
    private final long[] encodings = new long[COUNT * Commitments.WORDS];
    private final long[] digests = new long[COUNT * LaneSha3.DIGEST_WORDS];

    private final SignatureBatch single = new SignatureBatch();
    private final Ristretto ristretto = new Ristretto();
    private final Point point = new Point();
    private final byte[] bytes = new byte[Ristretto.LENGTH];

    // The round in progress. Entries are named by their index in the batch.
    private final int[] cold = new int[ROUND];
    private final int[] slots = new int[ROUND];
    private final int[] entryInLane = new int[MAX_GROUPS * COUNT];
    private int coldCount;
    private int groups;

    /** One size of table, and the round's entries whose keys have one. */
    private static final class Tier {
        final KeyTableCache cache;
        final TableMaker maker;
        final Commitments.Hot lanes;
        final int[] entries = new int[ROUND];
        final long[] tickets = new long[ROUND];
        int count;

        Tier(KeyTableCache cache, Comb comb, Commitments.Hot lanes) {
            this.cache = cache;
            this.lanes = lanes;
            maker = new TableMaker(cache, comb);
        }
    }

    VectorKernel(KeyTables tables) {
        small = new Tier(tables.small(), Comb.SMALL, commitments.small());
        large = new Tier(tables.large(), Comb.LARGE, commitments.large());
    }

    @Override
    public void verify(SignatureBatch batch) {
        commitments.separateSignatures();
        for (int from = 0; from < batch.size(); from += ROUND) {
            runRound(batch, from, Math.min(batch.size(), from + ROUND));
        }
    }

    @Override
    public int scan(SignatureBatch batch) {
        if (batch.size() <= COUNT) {
            commitments.separateSignatures();
        } else {
            commitments.shareSignature(batch.entry(0).signature, batch.entry(0).signatureOffset);
        }
        for (int from = 0; from < batch.size(); from += SCAN_ROUND) {
            int to = Math.min(batch.size(), from + SCAN_ROUND);
            runRound(batch, from, to);
            for (int i = from; i < to; i++) {
                if (batch.result(i) == KeyCheck.VALID) {
                    return i;
                }
            }
        }
        return -1;
    }

    @Override
    public boolean isPoint(Bytes32 key) {
        long ticket = small.cache.find(key);
        if (ticket != ABSENT && small.cache.isCurrent(ticket)) {
            return KeyTableCache.isPoint(ticket);
        }
        key.writeTo(bytes, 0);
        return ristretto.decodeVartime(point, bytes);
    }

    @Override
    public KeyCheck verify(Bytes32 key, byte[] message, int offset, int length, byte[] signature, int signatureOffset) {
        single.clear();
        single.add(key, message, offset, length, signature, signatureOffset);
        verify(single);
        return single.result(0);
    }

    private void runRound(SignatureBatch batch, int from, int to) {
        sort(batch, from, to);
        groups = 0;
        sumHot(batch, large);
        sumHot(batch, small);
        for (int first = 0; first < coldCount; first += COUNT) {
            sumCold(batch, first, Math.min(COUNT, coldCount - first));
        }
        if (groups > 0) {
            commitments.finish(groups);
        }
        for (int group = 0; group < groups; group++) {
            checkChallenges(batch, group);
        }
    }

    private void sort(SignatureBatch batch, int from, int to) {
        small.count = 0;
        large.count = 0;
        coldCount = to - from;
        for (int i = 0; i < coldCount; i++) {
            cold[i] = from + i;
        }
        findTables(batch, large);
        findTables(batch, small);
        boolean built = false;
        for (int i = 0; i < coldCount; i++) {
            built |= small.maker.missed(batch.entry(cold[i]).key);
        }
        if (built) {
            findTables(batch, small);
        }
        small.cache.count(to - from - large.count - coldCount, coldCount);
        large.cache.count(large.count, requestLargeTables(batch));
    }

    /** Takes the entries that a cache knows off the cold list: they are either hot or not points. */
    private void findTables(SignatureBatch batch, Tier tier) {
        int count = coldCount;
        for (int i = 0; i < count; i++) {
            slots[i] = tier.cache.guessSlot(batch.entry(cold[i]).key);
        }
        coldCount = 0;
        for (int i = 0; i < count; i++) {
            Entry entry = batch.entry(cold[i]);
            long ticket = tier.cache.confirm(entry.key, slots[i]);
            if (KeyTableCache.isPoint(ticket)) {
                tier.entries[tier.count] = cold[i];
                tier.tickets[tier.count++] = ticket;
            } else if (ticket != ABSENT && tier.cache.isCurrent(ticket)) {
                entry.result = KeyCheck.NOT_A_POINT;
            } else {
                cold[coldCount++] = cold[i];
            }
        }
    }

    /** Returns the number of requests. Their tables serve from the next round on. */
    private int requestLargeTables(SignatureBatch batch) {
        int requests = 0;
        for (int i = 0; i < small.count; i++) {
            if (small.cache.countUse(small.tickets[i]) % USES_PER_REQUEST == 0) {
                large.maker.missed(batch.entry(small.entries[i]).key);
                requests++;
            }
        }
        return requests;
    }

    private void sumHot(SignatureBatch batch, Tier tier) {
        fillSpareColdLanes(tier);
        long pin = tier.cache.pin();
        try {
            for (int first = 0; first < tier.count; first += COUNT) {
                sumHot(batch, tier, first, Math.min(COUNT, tier.count - first));
            }
        } finally {
            tier.cache.unpin(pin);
        }
    }

    /** Saves a partial hot group when a partial cold one has room for it. */
    private void fillSpareColdLanes(Tier tier) {
        int partial = tier.count % COUNT;
        if (partial <= Math.floorMod(-coldCount, COUNT)) {
            tier.count -= partial;
            System.arraycopy(tier.entries, tier.count, cold, coldCount, partial);
            coldCount += partial;
        }
    }

    private void sumHot(SignatureBatch batch, Tier tier, int first, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            Entry entry = batch.entry(tier.entries[first + lane]);
            long table = tier.cache.tableAddress(tier.tickets[first + lane]);
            tier.lanes.set(lane, table, entry.signature, entry.signatureOffset);
        }
        tier.lanes.sum(groups, lanes);
        int firstLane = openGroup();
        for (int lane = 0; lane < lanes; lane++) {
            if (tier.cache.isCurrent(tier.tickets[first + lane])) {
                entryInLane[firstLane + lane] = tier.entries[first + lane];
            } else {
                cold[coldCount++] = tier.entries[first + lane];
            }
        }
    }

    private void sumCold(SignatureBatch batch, int first, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            Entry entry = batch.entry(cold[first + lane]);
            commitments.setCold(lane, entry.key, entry.signature, entry.signatureOffset);
        }
        int points = commitments.sumCold(groups);
        int firstLane = openGroup();
        for (int lane = 0; lane < lanes; lane++) {
            if ((points >> lane & 1) != 0) {
                entryInLane[firstLane + lane] = cold[first + lane];
            } else {
                batch.entry(cold[first + lane]).result = KeyCheck.NOT_A_POINT;
            }
        }
    }

    /** Counts one more group, with nobody in it yet, and returns its first place in {@code entryInLane}. */
    private int openGroup() {
        int firstLane = groups++ * COUNT;
        Arrays.fill(entryInLane, firstLane, firstLane + COUNT, NOBODY);
        return firstLane;
    }

    private void checkChallenges(SignatureBatch batch, int group) {
        commitments.encode(group, encodings);
        int occupied = 0;
        for (int lane = 0; lane < COUNT; lane++) {
            int index = entryInLane[group * COUNT + lane];
            if (index != NOBODY) {
                Entry entry = batch.entry(index);
                sha3.set(lane, entry.key, entry.message, entry.messageOffset, entry.messageLength, encodings);
                occupied |= 1 << lane;
            }
        }
        sha3.hash(occupied, digests);
        for (; occupied != 0; occupied &= occupied - 1) {
            int lane = Integer.numberOfTrailingZeros(occupied);
            Entry entry = batch.entry(entryInLane[group * COUNT + lane]);
            challenge.readWide(digests, lane * LaneSha3.DIGEST_WORDS).write(bytes, 0);
            int e = entry.signatureOffset + Scalar.LENGTH;
            boolean valid = Arrays.equals(bytes, 0, Scalar.LENGTH, entry.signature, e, e + Scalar.LENGTH);
            entry.result = valid ? KeyCheck.VALID : KeyCheck.INVALID;
        }
    }
}
