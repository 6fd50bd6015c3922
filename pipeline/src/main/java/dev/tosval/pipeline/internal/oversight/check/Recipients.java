package dev.tosval.pipeline.internal.oversight.check;

import dev.tosval.core.internal.primitive.BigEndian;
import java.util.Arrays;

/**
 * Tells a burst of new recipients. Two Bloom filters remember the last 48 to 96 different ones: when the newer is full it
 * replaces the older.
 *
 * <pre>
 * | u64 payments | u64 usual share of new ones, in basis points | u16 newness of the last 16 | u8 in a burst |
 * | u8 keys in the newer filter | newer filter | older filter |
 * </pre>
 */
final class Recipients {
    static final int RECENT = 16;
    private static final int FILTER_BYTES = 64;
    private static final int SHARE_OFFSET = 8;
    private static final int RECENT_OFFSET = 16;
    private static final int BURST_OFFSET = 18;
    private static final int FILL_OFFSET = 19;
    private static final int NEWER_OFFSET = 20;
    private static final int OLDER_OFFSET = NEWER_OFFSET + FILTER_BYTES;
    static final int LENGTH = OLDER_OFFSET + FILTER_BYTES;

    private static final int FILTER_CAPACITY = 48;
    private static final int PROBES = 3;
    private static final int PROBE_BITS = 9;
    private static final int WARM_UP = 32;
    private static final long LEAST_SHARE = 5_000;
    private static final int USUAL_SHARE_WEIGHT = 2;
    private static final int BURST_ENDS_BELOW = 4;

    private Recipients() {}

    /** Learns one recipient. Returns how many of the last 16 were new if that starts a burst, and otherwise 0. */
    static int observe(byte[] bytes, int offset, long fingerprint) {
        long payments = BigEndian.getLong(bytes, offset);
        long usualShare = BigEndian.getLong(bytes, offset + SHARE_OFFSET);
        int history =
                BigEndian.getU16(bytes, offset + RECENT_OFFSET) << 1 | (remember(bytes, offset, fingerprint) ? 1 : 0);
        if (payments >= RECENT) {
            // A payment joins the usual share only as it leaves the recent ones, so a burst is held against what came
            // before.
            usualShare = Gauge.moved(usualShare, (history >>> RECENT) * BasisPoints.WHOLE, payments - RECENT);
        }
        int fresh = Integer.bitCount(history & ((1 << RECENT) - 1));
        boolean wasBurst = bytes[offset + BURST_OFFSET] != 0;
        boolean starts = !wasBurst
                && payments >= WARM_UP
                && BasisPoints.reaches(fresh, LEAST_SHARE + USUAL_SHARE_WEIGHT * usualShare, RECENT);
        BigEndian.putLong(bytes, offset, payments + 1);
        BigEndian.putLong(bytes, offset + SHARE_OFFSET, usualShare);
        BigEndian.putU16(bytes, offset + RECENT_OFFSET, history);
        bytes[offset + BURST_OFFSET] = (byte) (starts || (wasBurst && fresh >= BURST_ENDS_BELOW) ? 1 : 0);
        return starts ? fresh : 0;
    }

    /** Returns whether the recipient is new. */
    private static boolean remember(byte[] bytes, int offset, long fingerprint) {
        if (holds(bytes, offset + NEWER_OFFSET, fingerprint)) {
            return false;
        }
        boolean isNew = !holds(bytes, offset + OLDER_OFFSET, fingerprint);
        if (bytes[offset + FILL_OFFSET] == FILTER_CAPACITY) {
            System.arraycopy(bytes, offset + NEWER_OFFSET, bytes, offset + OLDER_OFFSET, FILTER_BYTES);
            Arrays.fill(bytes, offset + NEWER_OFFSET, offset + OLDER_OFFSET, (byte) 0);
            bytes[offset + FILL_OFFSET] = 0;
        }
        bytes[offset + FILL_OFFSET]++;
        for (int probe = 0; probe < PROBES; probe++) {
            int bit = bit(fingerprint, probe);
            bytes[offset + NEWER_OFFSET + bit / Byte.SIZE] |= (byte) (1 << (bit % Byte.SIZE));
        }
        return isNew;
    }

    private static boolean holds(byte[] bytes, int filter, long fingerprint) {
        int all = 1;
        for (int probe = 0; probe < PROBES; probe++) {
            int bit = bit(fingerprint, probe);
            all &= bytes[filter + bit / Byte.SIZE] >> (bit % Byte.SIZE);
        }
        return all != 0;
    }

    private static int bit(long fingerprint, int probe) {
        return (int) (fingerprint << (probe * PROBE_BITS) >>> (Long.SIZE - PROBE_BITS));
    }
}
