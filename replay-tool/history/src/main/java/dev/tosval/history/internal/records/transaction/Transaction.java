package dev.tosval.history.internal.records.transaction;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.state.Extension;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.DescribedPayload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A transaction's bytes, decoded. Unless {@link #isDecoded}, only the hash and the fault mean anything. Immutable. */
public final class Transaction {
    private final TransactionView view;

    private Transaction(TransactionView view) {
        this.view = view;
    }

    /** Decodes bytes that will not change, with the types of these opt-in rule sets too. */
    public static Transaction decode(byte[] wire, Set<Extension> extensions) {
        return new Transaction(new TransactionDecoder(RuleSets.of(extensions)).decode(wire));
    }

    /** Returns the BLAKE3 of the bytes, which for a canonical encoding is the transaction's hash. */
    public static Bytes32 hashOf(byte[] wire) {
        return Blake3.of(wire, 0, wire.length);
    }

    public boolean isDecoded() {
        return view.isDecoded();
    }

    /** Says where and why decoding stopped. */
    public String fault() {
        return "decoding stops at byte " + view.faultOffset() + ": " + view.fault();
    }

    public Bytes32 hash() {
        return Blake3.of(view.bytes(), view.offset(), view.length());
    }

    /** Returns the canonical encoding, which for a few contract payloads is not the one received. */
    public byte[] toArray() {
        return view.toArray();
    }

    /** Returns the size that limits and fees go by. */
    public int size() {
        return view.size();
    }

    public int chainId() {
        return view.chainId();
    }

    public Bytes32 source() {
        return view.source().copy();
    }

    public int type() {
        return view.type();
    }

    /** Returns whether this is a contract or privacy transaction, which a host's handler may take. */
    public boolean isHosted() {
        return TransactionTypes.isHosted(view.type());
    }

    public long fee() {
        return view.fee();
    }

    public long minimumFee() {
        return view.minimumFee();
    }

    public long nonce() {
        return view.nonce();
    }

    /** Returns the destinations of a transfer of any kind, in order. Other types have none. */
    public List<Bytes32> recipients() {
        List<Bytes32> recipients = new ArrayList<>();
        if (TransactionTypes.hasEntries(view.type())) {
            for (TransferEntries entries = new TransferEntries().wrap(view); entries.next(); ) {
                recipients.add(entries.destination().copy());
            }
        }
        return recipients;
    }

    /** Returns the payload's name and fields. */
    public DescribedPayload payload() {
        return TransactionDescription.payload(view);
    }

    /** Returns every field. */
    public JsonObject fields() {
        return TransactionDescription.of(view);
    }

    TransactionView view() {
        return view;
    }
}
