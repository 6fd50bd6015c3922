package dev.tosval.history.internal.records.client;

import dev.tosval.core.address.Address;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Extension;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Amounts;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.history.internal.records.transaction.TransactionDescription;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Works on a transaction's bytes, whichever rule set its type belongs to. */
public final class Wire {
    public static final int MAX_BYTES = TransactionView.MAX_SIZE;
    public static final int SIGNATURE_BYTES = TransactionView.SIGNATURE_LENGTH;

    private static final int MAX_COSIGNATURES = 255;

    private Wire() {}

    /** Decodes as a chain with every opt-in rule set would. Those are loaded only for a type that needs them. */
    public static Transaction decode(byte[] wire) {
        Transaction tx = Transaction.decode(wire, Set.of());
        return tx.isDecoded() ? tx : Transaction.decode(wire, EnumSet.allOf(Extension.class));
    }

    /** Cuts off whatever follows the first transaction. Bytes that start with none stay as they are. */
    public static byte[] first(byte[] bytes, Set<Extension> extensions) {
        int length = new TransactionDecoder(RuleSets.of(extensions)).lengthOfFirst(bytes);
        return length < 0 || length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
    }

    /** Returns whether the rules will want a higher fee. */
    public static boolean paysTooLittle(byte[] wire) {
        TransactionView tx = view(wire);
        return tx.feeType() == TransactionTypes.FEE_IN_TOS
                && tx.type() != TransactionTypes.ENERGY
                && Long.compareUnsigned(tx.fee(), tx.minimumFee()) < 0;
    }

    /** Says in one line what a transaction is. */
    public static String summary(byte[] wire) {
        TransactionView tx = view(wire);
        String what = TransactionDescription.payload(tx).name();
        if (tx.type() == TransactionTypes.TRANSFERS) {
            TransferEntries entry = new TransferEntries().wrap(tx);
            entry.next();
            String amount = entry.asset().isZero()
                    ? Amounts.inTos(entry.amount())
                    : Long.toUnsignedString(entry.amount()) + " of asset " + entry.asset();
            what = "Transfer of " + amount + " to " + Address.of(entry.destination(), tx.chainId())
                    + (entry.next() ? " and others" : "");
        }
        return what + " from " + Address.of(tx.source(), tx.chainId()) + ", nonce " + Long.toUnsignedString(tx.nonce())
                + ", fee " + Amounts.inTos(tx.fee()) + ", hash " + Transaction.hashOf(wire);
    }

    /** Returns the transaction with a new main signature. */
    public static byte[] sign(byte[] wire, PrivateKey key) {
        TransactionView tx = view(wire);
        return new WireWriter()
                .bytes(tx.bytes(), tx.offset(), tx.signatureOffset() - tx.offset())
                .bytes(key.sign(tx.signingBytes(), tx.signingOffset(), tx.signingLength()))
                .toArray();
    }

    /**
     * Returns the transaction with one more participant's signature.
     *
     * @throws UsageException if there is no place for it
     */
    public static byte[] cosign(byte[] wire, int id, PrivateKey key) {
        TransactionView tx = view(wire);
        int count = tx.cosignatureCount();
        if (id < 0 || id > MAX_COSIGNATURES || count == MAX_COSIGNATURES) {
            throw new UsageException("--id must be 0 to 255, and a transaction holds 255 co-signatures at most");
        }
        if (IntStream.range(0, count).anyMatch(entry -> tx.cosignerId(entry) == id)) {
            throw new UsageException("participant " + id + " has already signed");
        }
        int entriesLength = count * (1 + SIGNATURE_BYTES);
        int entries = tx.signatureOffset() - entriesLength;
        int section = entries - (tx.hasMultisigSection() ? 2 : 1);
        byte[] message = Blake3.of(tx.signingBytes(), tx.signingOffset(), tx.signingLength())
                .toArray();
        return new WireWriter()
                .bytes(tx.bytes(), tx.offset(), section - tx.offset())
                .bool(true)
                .u8(count + 1L)
                .bytes(tx.bytes(), entries, entriesLength)
                .u8(id)
                .bytes(key.sign(message, 0, message.length))
                .bytes(tx.bytes(), tx.signatureOffset(), SIGNATURE_BYTES)
                .toArray();
    }

    /** Decodes bytes that are known to decode. */
    static TransactionView view(byte[] wire) {
        TransactionView tx = new TransactionDecoder(List.of()).decode(wire);
        return tx.isDecoded() ? tx : new TransactionDecoder(RuleSets.of(EnumSet.allOf(Extension.class))).decode(wire);
    }
}
