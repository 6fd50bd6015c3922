package dev.tosval.core.internal.crypto.cache;

/**
 * Watches whether new keys come back, on a sample of them that is never given a table at first sight. Threads use it
 * without locks: a lost update only blurs the estimate.
 */
final class ReturnRate {
    /** One key in this many is watched. */
    private static final int SAMPLE = 16;

    private static final int LEAST_EVIDENCE = 64;
    private static final int MEMORY = 4096;

    /** A table at first sight pays if one key in three returns, and the count of returns lags far behind that. */
    private static final int NEW_KEYS_PER_RETURN = 6;

    private int newKeys;
    private int returns;

    /** Notes a key's first or second sighting, and returns whether to expect it again though it is new. */
    boolean expectsAgain(long hash, int sightings) {
        if ((hash >>> 28) % SAMPLE != 0) {
            return newKeys >= LEAST_EVIDENCE && returns * NEW_KEYS_PER_RETURN >= newKeys;
        }
        newKeys += sightings == 1 ? 1 : 0;
        returns += sightings == 2 ? 1 : 0;
        if (Math.max(newKeys, returns) >= MEMORY) {
            newKeys /= 2;
            returns /= 2;
        }
        return false;
    }
}
