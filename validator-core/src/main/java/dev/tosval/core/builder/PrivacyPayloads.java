package dev.tosval.core.builder;

import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.List;

/**
 * Transfers into, within and out of the private asset. This library makes no commitments or proofs: it copies them as
 * given, and checks only their length.
 *
 * <p>The privacy section holds the count of source commitments, those commitments and the range proof. It is hashed but
 * not signed. For a shield or an unshield without source commitments it is one zero byte.
 */
public final class PrivacyPayloads {
    /** The bytes of a UNO entry's commitment, two handles and validity proof. */
    public static final int UNO_PROOF_BYTES = 256;

    /** The bytes of a shield entry's commitment, receiver handle and shield proof. */
    public static final int SHIELD_PROOF_BYTES = 160;

    /** The bytes of an unshield entry's commitment, sender handle and validity proof. */
    public static final int UNSHIELD_PROOF_BYTES = 224;

    private PrivacyPayloads() {}

    /** Moves the private asset. The amounts are in the commitments: those of the transfers are left out. */
    public static Payload unoTransfers(List<Entry> entries, byte[] privacySection) {
        return payload(TransactionTypes.UNO_TRANSFERS, entries, UNO_PROOF_BYTES, privacySection);
    }

    /** Turns TOS into the private asset. */
    public static Payload shield(List<Entry> entries, byte[] privacySection) {
        return payload(TransactionTypes.SHIELD_TRANSFERS, entries, SHIELD_PROOF_BYTES, privacySection);
    }

    /** Turns the private asset into TOS. */
    public static Payload unshield(List<Entry> entries, byte[] privacySection) {
        return payload(TransactionTypes.UNSHIELD_TRANSFERS, entries, UNSHIELD_PROOF_BYTES, privacySection);
    }

    private static Payload payload(int type, List<Entry> entries, int proofBytes, byte[] privacySection) {
        Encoding.within(privacySection.length, 1, Integer.MAX_VALUE, "the length of the privacy section");
        WireWriter out = Encoding.entries(entries);
        for (Entry entry : entries) {
            Encoding.within(entry.proof.length, proofBytes, proofBytes, "the length of an entry's proof");
            entry.transfer.write(out, type != TransactionTypes.UNO_TRANSFERS);
            out.bytes(entry.proof);
        }
        return new Payload(type, out.toArray(), privacySection.clone());
    }

    /** A transfer with its commitment, handles and proof. Immutable. */
    public static final class Entry {
        private final Transfer transfer;
        private final byte[] proof;

        /** Copies {@code proof}: all that follows the entry's extra data on the wire. */
        public Entry(Transfer transfer, byte[] proof) {
            this.transfer = transfer;
            this.proof = proof.clone();
        }
    }
}
