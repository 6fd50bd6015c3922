package dev.tosval.core.builder;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.wire.Fees;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.keys.PrivateKey;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/**
 * Puts a transaction together and signs it. One thread uses a builder, and may change it and sign again. Numbers are
 * unsigned, and every array is copied.
 *
 * {@snippet :
 * byte[] wire = new TransactionBuilder(3, agent, Payload.transfer(provider, 50_000_000))
 *         .nonce(7)
 *         .sign(sessionKey);
 * }
 *
 * <p>Unless set, the nonce is 0, the fee is the {@linkplain #minimumFee minimum} in TOS, and the reference is zero,
 * which no rule ever finds too old.
 */
public final class TransactionBuilder {
    private static final int VERSION = 1;
    private static final int ENVELOPE_BYTES = 157;
    private static final int CO_SIGNATURE_BYTES = 65;
    private static final long NAME_FEE = 10_000_000;

    private final int chainId;
    private final Bytes32 source;
    private final Payload payload;
    private long nonce;
    private OptionalLong fee = OptionalLong.empty();
    private FeeType feeType = FeeType.TOS;
    private Bytes32 referenceHash = Bytes32.ZERO;
    private long referenceTopoheight;
    private boolean multisigSection;
    /** By participant id, in wire order: what turns the multisig message into a signature. */
    private final Map<Integer, UnaryOperator<byte[]>> coSigners = new LinkedHashMap<>();

    /** Starts a transaction of the account {@code source}, whichever of its keys will sign. */
    public TransactionBuilder(int chainId, Bytes32 source, Payload payload) {
        this.chainId = (int) Encoding.within(chainId, 0, Encoding.MAX_BYTE_COUNT, "the chain id");
        this.source = source.copy();
        this.payload = payload;
    }

    /** Sets the nonce, which all of an account's keys share. */
    public TransactionBuilder nonce(long newNonce) {
        nonce = newNonce;
        return this;
    }

    /** Sets the fee, in units. */
    public TransactionBuilder fee(long units) {
        fee = OptionalLong.of(units);
        return this;
    }

    /** Sets what the fee is paid with. */
    public TransactionBuilder feeType(FeeType newFeeType) {
        feeType = newFeeType;
        return this;
    }

    /** Sets the block that the transaction was made on. */
    public TransactionBuilder reference(Bytes32 hash, long topoheight) {
        referenceHash = hash.copy();
        referenceTopoheight = topoheight;
        return this;
    }

    /** Has participant number {@code id} of the source's multisig sign too. */
    public TransactionBuilder coSigner(int id, PrivateKey key) {
        return addCoSigner(id, message -> key.sign(message, 0, message.length));
    }

    /** Attaches a participant's signature of the {@link #coSigningMessage()}. */
    public TransactionBuilder coSignature(int id, byte[] signature) {
        byte[] copy = Encoding.signature(signature);
        return addCoSigner(id, message -> copy);
    }

    /** Writes a multisig section even if it stays empty. That decodes, and the rules reject it. */
    public TransactionBuilder withMultisigSection() {
        multisigSection = true;
        return this;
    }

    /** Returns the least fee that the rules accept for this transaction once it has so many co-signatures. */
    public long minimumFee(int coSignatures) {
        Encoding.within(coSignatures, 0, Encoding.MAX_BYTE_COUNT, "the number of co-signatures");
        int type = payload.type();
        if (type == TransactionTypes.ENERGY || feeType != FeeType.TOS) {
            return 0;
        }
        byte[] body = payload.body;
        int size = ENVELOPE_BYTES + body.length + payload.privacySection.length;
        size += multisigSection || coSignatures > 0 ? 1 + CO_SIGNATURE_BYTES * coSignatures : 0;
        size += type == TransactionTypes.MULTISIG && body.length == 1
                ? 1
                : 0; // the node counts a delete one byte too long
        int entries = type == TransactionTypes.TRANSFERS && body.length >= Short.BYTES ? BigEndian.getU16(body, 0) : 0;
        long least = Fees.minimum(size, entries, coSignatures);
        return type == TransactionTypes.REGISTER_NAME ? Math.max(least, NAME_FEE) : least;
    }

    /** Returns the message of the main signature. */
    public byte[] signingBytes() {
        return throughReference(new byte[0]).toArray();
    }

    /**
     * Returns the 32 bytes that each participant signs. They cover the fee, and the default fee grows with each
     * co-signature: set the {@linkplain #fee fee} before collecting signatures.
     */
    public byte[] coSigningMessage() {
        byte[] signed = signingBytes();
        return Blake3.of(signed, 0, signed.length).toArray();
    }

    /** Returns the wire bytes, signed by the source's own key, its controller or one of its session keys. */
    public byte[] sign(PrivateKey key) {
        byte[] signed = signingBytes();
        return assemble(key.sign(signed, 0, signed.length));
    }

    /** Returns the wire bytes with a signature made elsewhere, which is not verified. */
    public byte[] assemble(byte[] signature) {
        WireWriter out = throughReference(payload.privacySection).bool(multisigSection);
        if (multisigSection) {
            byte[] message = coSigningMessage();
            out.u8(coSigners.size());
            coSigners.forEach((id, signer) -> out.u8(id).bytes(signer.apply(message)));
        }
        return out.bytes(Encoding.signature(signature)).toArray();
    }

    private WireWriter throughReference(byte[] privacySection) {
        return new WireWriter()
                .u8(VERSION)
                .u8(chainId)
                .bytes32(source)
                .u8(payload.type())
                .bytes(payload.body)
                .u64(fee.orElse(minimumFee(coSigners.size())))
                .u8(feeType.code())
                .u64(nonce)
                .bytes(privacySection)
                .bytes32(referenceHash)
                .u64(referenceTopoheight);
    }

    private TransactionBuilder addCoSigner(int id, UnaryOperator<byte[]> signer) {
        Encoding.within(id, 0, Encoding.MAX_BYTE_COUNT, "a participant's id");
        Encoding.within(coSigners.size() + 1L, 1, Encoding.MAX_BYTE_COUNT, "the number of co-signatures");
        if (coSigners.putIfAbsent(id, signer) != null) {
            throw new IllegalArgumentException("participant " + id + " is given twice");
        }
        return withMultisigSection();
    }
}
