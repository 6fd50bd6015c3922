package dev.tosval.core.builder;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction does: a type number and its bytes. Immutable; amounts are unsigned, in units.
 *
 * <p>The other types are made by {@link AgentPayloads}, {@link EnergyPayloads}, {@link ContractPayloads} and {@link
 * PrivacyPayloads}. No factory applies the rules, so it may make what a validator rejects. Each throws an {@link
 * IllegalArgumentException} for what the wire format cannot hold.
 */
public final class Payload {
    private static final byte[] NO_BYTES = {};

    private final int type;
    final byte[] body;
    final byte[] privacySection;

    Payload(int type, WireWriter body) {
        this(type, body.toArray(), NO_BYTES);
    }

    Payload(int type, byte[] body, byte[] privacySection) {
        this.type = type;
        this.body = body;
        this.privacySection = privacySection;
    }

    /** Takes a copy of the bytes of any type from 0 to 255, without looking at them. */
    public static Payload raw(int type, byte[] bytes) {
        Encoding.within(type, 0, Encoding.MAX_BYTE_COUNT, "a transaction type");
        return new Payload(type, bytes.clone(), NO_BYTES);
    }

    /** Pays TOS to one account. */
    public static Payload transfer(Bytes32 destination, long amount) {
        return transfers(List.of(Transfer.of(destination, amount)));
    }

    /** Makes 1 to 500 payments. */
    public static Payload transfers(List<Transfer> transfers) {
        WireWriter out = Encoding.entries(transfers);
        transfers.forEach(transfer -> transfer.write(out, true));
        return new Payload(TransactionTypes.TRANSFERS, out);
    }

    /** Destroys an amount of an asset; TOS is {@link Bytes32#ZERO}. */
    public static Payload burn(Bytes32 asset, long amount) {
        return new Payload(
                TransactionTypes.BURN, new WireWriter().bytes32(asset).u64(amount));
    }

    /** Makes the account's own key need co-signatures. A participant's id is its position in the list. */
    public static Payload multisig(int threshold, List<Bytes32> participants) {
        Encoding.requireDistinct(participants, "a participant");
        WireWriter out = new WireWriter()
                .u8(Encoding.within(threshold, 1, Encoding.MAX_BYTE_COUNT, "the threshold"))
                .u8(Encoding.within(participants.size(), 1, Encoding.MAX_BYTE_COUNT, "the number of participants"));
        participants.forEach(out::bytes32);
        return new Payload(TransactionTypes.MULTISIG, out);
    }

    /** Ends the need for co-signatures. */
    public static Payload deleteMultisig() {
        return new Payload(TransactionTypes.MULTISIG, new WireWriter().u8(0));
    }

    /** Registers a name of 3 to 64 bytes. */
    public static Payload registerName(String name) {
        byte[] text = Encoding.utf8(name);
        Encoding.within(text.length, 3, 64, "the length of a name in bytes");
        return new Payload(
                TransactionTypes.REGISTER_NAME, new WireWriter().u8(text.length).bytes(text));
    }

    /** Returns the type number. */
    public int type() {
        return type;
    }

    /** Returns the bytes that follow the type number, in a new array. */
    public byte[] bytes() {
        return body.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Payload that
                && type == that.type
                && Arrays.equals(body, that.body)
                && Arrays.equals(privacySection, that.privacySection);
    }

    @Override
    public int hashCode() {
        return 31 * type + Arrays.hashCode(body);
    }

    @Override
    public String toString() {
        return "Payload[type=" + type + ", bytes=" + HexFormat.of().formatHex(body) + "]";
    }
}
