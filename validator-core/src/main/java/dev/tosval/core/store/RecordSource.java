package dev.tosval.core.store;

/** Anything that records can be read from. */
@FunctionalInterface
public interface RecordSource {
    /** Copies the value of {@code key} into {@code value}, or returns false if there is no such record. */
    boolean read(RecordKey key, RecordValue value);
}
