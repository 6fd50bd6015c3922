package dev.tosval.core.store;

/** Receives records one by one. The key and the array are valid only during the call. */
@FunctionalInterface
public interface RecordVisitor {
    /** Takes one record. In a {@link RecordList}, a length of {@link RecordList#ABSENT} means no value. */
    void visit(RecordKey key, byte[] bytes, int offset, int length);
}
