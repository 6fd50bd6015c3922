package dev.tosval.offheap.internal.map;

/** An amount of a map's content, in the two things that a map can run out of. */
public record Load(long entries, long chunks) {
    static final Load NONE = new Load(0, 0);

    Load plus(Load other) {
        return new Load(entries + other.entries, chunks + other.chunks);
    }

    Load dividedBy(int parts) {
        return new Load(entries / parts, chunks / parts);
    }
}
