package dev.tosval.offheap.internal.map;

/** What one thread needs to use the maps without allocating. */
record Scratch(Slice key, Slice value, Prefetcher prefetcher) {
    private static final ThreadLocal<Scratch> OF_THREAD = ThreadLocal.withInitial(Scratch::new);

    Scratch() {
        this(new Slice(FixedMap.MAX_KEY_LENGTH), new Slice(FixedMap.MAX_VALUE_LENGTH), new Prefetcher());
    }

    static Scratch ofThisThread() {
        return OF_THREAD.get();
    }
}
