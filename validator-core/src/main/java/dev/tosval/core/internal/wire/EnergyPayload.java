package dev.tosval.core.internal.wire;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.EnergyRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * An Energy payload as a plain value. After the variant's number:
 *
 * <pre>
 * 0 freeze:   | u64 amount | u32 days |
 * 1 delegate: | u64 n | n x (delegatee, u64 amount) | u32 days |
 * 2 unfreeze: | u64 amount | bool from delegation | optional u32 record index | optional delegatee |
 * 3 withdraw: nothing
 * </pre>
 */
public sealed interface EnergyPayload {
    int MIN_DAYS = 3;
    int MAX_DAYS = 365;
    int MAX_DELEGATEES = 500;

    /** Freezes TOS for the source's own energy. */
    record Freeze(long amount, long days) implements EnergyPayload {}

    /** Freezes TOS for the energy of others. */
    record Delegate(List<EnergyRecords.Share> shares, long days) implements EnergyPayload {}

    /** Starts the cool-down of frozen TOS. */
    record Unfreeze(long amount, boolean fromDelegation, OptionalLong recordIndex, Optional<Bytes32> delegatee)
            implements EnergyPayload {}

    /** Takes back the TOS whose cool-down is over. */
    record Withdraw() implements EnergyPayload {}

    static EnergyPayload of(TransactionView tx) {
        return read(tx.payload(new WireReader()));
    }

    static void skip(WireReader in) {
        EnergyPayload _ = read(in);
    }

    private static EnergyPayload read(WireReader in) {
        int variant = in.u8();
        in.require(variant <= 3, "the energy variant is unknown");
        return switch (variant) {
            case 0 -> new Freeze(in.u64(), readDays(in));
            case 1 -> new Delegate(readShares(in), readDays(in));
            case 2 ->
                new Unfreeze(
                        in.u64(),
                        in.bool(),
                        in.bool() ? OptionalLong.of(in.u32()) : OptionalLong.empty(),
                        in.bool() ? Optional.of(in.bytes32()) : Optional.empty());
            default -> new Withdraw();
        };
    }

    private static List<EnergyRecords.Share> readShares(WireReader in) {
        long count = in.u64();
        in.require(!above(count, MAX_DELEGATEES), "there are more than 500 delegatees");
        List<EnergyRecords.Share> shares = new ArrayList<>();
        while (in.isOk() && shares.size() < count) {
            shares.add(new EnergyRecords.Share(in.bytes32(), in.u64()));
        }
        return shares;
    }

    private static long readDays(WireReader in) {
        long days = in.u32();
        in.require(days >= MIN_DAYS && days <= MAX_DAYS, "the duration is not 3 to 365 days");
        return days;
    }
}
