package dev.tosval.core.internal.crypto;

/** The outcome of trying one signature under one key. */
public enum KeyCheck {
    VALID,
    INVALID,
    /** The key is not the encoding of a point, so nothing verifies under it. */
    NOT_A_POINT
}
