package dev.tosval.core.internal.seal;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.digest.Sha256;
import dev.tosval.core.internal.primitive.BigEndian;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A block's verdicts as its commitment hashes them.
 *
 * <pre>
 * for each: | hash, or zeros | u16 code | u8 length | label | if accepted: u8 signer's role, u64 key id |
 * </pre>
 */
final class PackedVerdicts {
    private static final int MAX_ENTRY_LENGTH = Bytes32.LENGTH + Short.BYTES + 1 + 255 + 1 + Long.BYTES;
    private static final byte[][] LABELS = Arrays.stream(Verdict.values())
            .map(verdict -> verdict.label().getBytes(StandardCharsets.US_ASCII))
            .toArray(byte[][]::new);

    private byte[] bytes = {};
    private int length;

    void pack(BlockResult block) {
        length = 0;
        for (int i = 0; i < block.size(); i++) {
            if (bytes.length - length < MAX_ENTRY_LENGTH) {
                bytes = Arrays.copyOf(bytes, length + length / 2 + 2 * MAX_ENTRY_LENGTH);
            }
            length = put(block.transaction(i), length);
        }
    }

    @SuppressWarnings("EnumOrdinal") // it only finds the label
    private int put(TransactionResult result, int start) {
        Bytes32 hash = result.hash();
        byte[] label = LABELS[result.verdict().ordinal()];
        (hash == null ? Bytes32.ZERO : hash).writeTo(bytes, start);
        int at = start + Bytes32.LENGTH;
        BigEndian.putU16(bytes, at, result.code());
        at += Short.BYTES;
        bytes[at++] = (byte) label.length;
        System.arraycopy(label, 0, bytes, at, label.length);
        at += label.length;
        SignerRole signer = result.signer();
        if (result.isAccepted() && signer != null) {
            bytes[at++] = (byte) signer.code();
            BigEndian.putLong(bytes, at, result.keyId());
            at += Long.BYTES;
        }
        return at;
    }

    void addTo(Sha256 hash) {
        hash.bytes(bytes, 0, length);
    }
}
