package dev.tosval.core.builder;

import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;

/** What the builders share: the limits of the wire format, and the fields that several payloads have. */
final class Encoding {
    static final int MAX_BYTE_COUNT = 255;
    private static final int MAX_ENTRIES = 500;
    private static final int MAX_EXTRA_BYTES = 1024;

    private Encoding() {}

    static long within(long value, long least, long most, String what) {
        if (value < least || value > most) {
            String range = least == most ? Long.toString(least) : least + " to " + most;
            throw new IllegalArgumentException(what + " must be " + range + ", not " + value);
        }
        return value;
    }

    static void requireDistinct(List<?> items, String what) {
        if (new HashSet<>(items).size() != items.size()) {
            throw new IllegalArgumentException(what + " is given twice");
        }
    }

    /** Starts a payload of transfer entries. */
    static WireWriter entries(List<?> entries) {
        return new WireWriter().u16(within(entries.size(), 1, MAX_ENTRIES, "the number of transfers"));
    }

    static byte[] extra(byte[] data) {
        within(data.length, 0, MAX_EXTRA_BYTES, "the length of extra data");
        return data.clone();
    }

    static byte[] signature(byte[] signature) {
        within(
                signature.length,
                TransactionView.SIGNATURE_LENGTH,
                TransactionView.SIGNATURE_LENGTH,
                "the length of a signature");
        WireReader in = new WireReader().wrap(signature, 0, signature.length);
        in.skipSignature();
        if (!in.isOk()) {
            throw new IllegalArgumentException("not a signature: " + in.fault());
        }
        return signature.clone();
    }

    static byte[] utf8(String text) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException("a text holds half of a surrogate pair");
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
