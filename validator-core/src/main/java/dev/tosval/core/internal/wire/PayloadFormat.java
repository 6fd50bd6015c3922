package dev.tosval.core.internal.wire;

/** The payloads of an opt-in rule set. An implementation has no state, since every decoder shares it. */
public interface PayloadFormat {
    boolean hasType(int type);

    /** Moves past a payload of one of its types, and fails the reader if it is malformed. */
    void skipPayload(int type, WireReader in);
}
