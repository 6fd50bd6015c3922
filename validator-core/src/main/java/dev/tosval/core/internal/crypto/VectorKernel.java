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
import dev.tosval.core.internal.crypto.lanes.Commitments;
import java.util.Arrays;

/**
 * Verifies one signature in each SIMD lane. A batch is cut into rounds, which share one inversion, and a round into
 * groups, whose keys are either all hot (their tables are in the cache) or all cold.
 */
final class VectorKernel implements SignatureKernel {
    private static final int ROUND = 512;

    /** Smaller, because the work past the signer is wasted. */
    private static final int SCAN_ROUND = 128;

    /** Each entry may be tried hot and then cold, and each kind may end in a partial group. */
    private static final int MAX_GROUPS = 2 * ROUND / COUNT + 2;

    private static final int NOBODY = -1;

    private final KeyTableCache cache;
    private final TableMaker tableMaker;
    private final Commitments commitments = new Commitments(MAX_GROUPS);
    private final LaneSha3 sha3 = new LaneSha3();
    private final Scalar challenge = new Scalar();
    private final long[] encodings = new long[COUNT * Commitments.WORDS];
    private final long[] digests = new long[COUNT * LaneSha3.DIGEST_WORDS];

    private final SignatureBatch single = new SignatureBatch();
    private final Ristretto ristretto = new Ristretto();
    private final Point point = new Point();
    private final byte[] bytes = new byte[Ristretto.LENGTH];

    // The round in progress. Entries are named by their index in the batch.
    private final int[] hot = new int[ROUND];
    private final long[] tickets = new long[ROUND];
    private final int[] cold = new int[ROUND];
    private final int[] slots = new int[ROUND];
    private final int[] entryInLane = new int[MAX_GROUPS * COUNT];
    private int hotCount;
    private int coldCount;
    private int groups;

    VectorKernel(KeyTableCache cache) {
        this.cache = cache;
        tableMaker = new TableMaker(cache);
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
        long ticket = cache.find(key);
        if (ticket != ABSENT && cache.isCurrent(ticket)) {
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
        cache.count(to - from - coldCount, coldCount);
        fillSpareColdLanes();
        groups = 0;
        long pin = cache.pin();
        try {
            for (int first = 0; first < hotCount; first += COUNT) {
                sumHot(batch, first, Math.min(COUNT, hotCount - first));
            }
        } finally {
            cache.unpin(pin);
        }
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
        hotCount = 0;
        coldCount = to - from;
        for (int i = 0; i < coldCount; i++) {
            cold[i] = from + i;
        }
        findTables(batch);
        boolean built = false;
        for (int i = 0; i < coldCount; i++) {
            built |= tableMaker.missed(batch.entry(cold[i]).key);
        }
        if (built) {
            findTables(batch);
        }
    }

    /** Takes the entries that the cache knows off the cold list: they are either hot or not points. */
    private void findTables(SignatureBatch batch) {
        int count = coldCount;
        for (int i = 0; i < count; i++) {
            slots[i] = cache.guessSlot(batch.entry(cold[i]).key);
        }
        coldCount = 0;
        for (int i = 0; i < count; i++) {
            Entry entry = batch.entry(cold[i]);
            long ticket = cache.confirm(entry.key, slots[i]);
            if (KeyTableCache.isPoint(ticket)) {
                hot[hotCount] = cold[i];
                tickets[hotCount++] = ticket;
            } else if (ticket != ABSENT && cache.isCurrent(ticket)) {
                entry.result = KeyCheck.NOT_A_POINT;
            } else {
                cold[coldCount++] = cold[i];
            }
        }
    }

    /** Saves a partial hot group when a partial cold one has room for it. */
    private void fillSpareColdLanes() {
        int partial = hotCount % COUNT;
        if (partial <= Math.floorMod(-coldCount, COUNT)) {
            hotCount -= partial;
            System.arraycopy(hot, hotCount, cold, coldCount, partial);
            coldCount += partial;
        }
    }

    private void sumHot(SignatureBatch batch, int first, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            Entry entry = batch.entry(hot[first + lane]);
            commitments.setHot(lane, cache.tableAddress(tickets[first + lane]), entry.signature, entry.signatureOffset);
        }
        commitments.sumHot(groups, lanes);
        int firstLane = openGroup();
        for (int lane = 0; lane < lanes; lane++) {
            if (cache.isCurrent(tickets[first + lane])) {
                entryInLane[firstLane + lane] = hot[first + lane];
            } else {
                cold[coldCount++] = hot[first + lane];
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
