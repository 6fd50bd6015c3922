package dev.tosval.history.internal.records.follow;

import dev.tosval.core.bytes.Bytes32;

/**
 * One field of one account.
 *
 * @param asset that of a balance; zero for TOS, and for every other field
 */
public record Slot(Bytes32 address, Field field, Bytes32 asset) implements Comparable<Slot> {
    public Slot(Bytes32 address, Field field) {
        this(address, field, Bytes32.ZERO);
    }

    @Override
    public int compareTo(Slot other) {
        int order = address.compareTo(other.address);
        order = order != 0 ? order : field.compareTo(other.field);
        return order != 0 ? order : asset.compareTo(other.asset);
    }
}
