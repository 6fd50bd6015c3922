package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.EnergyRecords.Freeze;
import dev.tosval.core.state.EnergyRecords.PendingUnfreeze;
import dev.tosval.core.state.EnergyRecords.Share;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.SessionKey;
import dev.tosval.ledger.database.Row;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * The values of the node's rows. An option is a byte, 0 or 1, and then the value if 1. A version starts with <i>prev</i>,
 * the optional topoheight of the one before, which cannot be relied on and is passed over.
 */
final class Layouts {
    private static final long UNITS_PER_TOS = 100_000_000;
    private static final long MAX_WHOLE_TOS = Long.divideUnsigned(-1, UNITS_PER_TOS);
    private static final int ONLY_RECEIVED = 0;
    private static final int SPENT_AND_RECEIVED = 2;

    /** A balance after a block, and what was left before the block's credits if the block spent from it. */
    record Balance(long units, OptionalLong rest) {}

    /** An account's energy, and what stands behind it. Amounts are in units. */
    record Energy(long energy, long frozen, EnergyRecords records) {}

    private Layouts() {}

    static byte[] key(long number) {
        return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
    }

    /** {@code | prev | u8 kind | u64 balance | optional u64 rest |} */
    static Balance balance(ByteBuffer in) {
        skipPrevious(in);
        boolean spent = kind(in) != ONLY_RECEIVED;
        long units = in.getLong();
        long rest = flag(in) ? in.getLong() : units;
        return new Balance(units, spent ? OptionalLong.of(rest) : OptionalLong.empty());
    }

    /** {@code | prev | u8 kind | ciphertext | optional ciphertext |} */
    static EncryptedBalance ciphertext(ByteBuffer in) {
        Function<ByteBuffer, EncryptedBalance> points = at -> new EncryptedBalance(Row.bytes32(at), Row.bytes32(at));
        skipPrevious(in);
        kind(in);
        EncryptedBalance balance = points.apply(in);
        var _ = optional(in, points);
        return balance;
    }

    /** {@code | prev | u64 nonce |} */
    static long nonce(ByteBuffer in) {
        skipPrevious(in);
        return in.getLong();
    }

    /** {@code | prev | optional (u8 threshold | u8 n | n keys) |} */
    static Optional<Multisig> multisig(ByteBuffer in) {
        skipPrevious(in);
        return optional(in, _ -> new Multisig(u8(in), list(in, u8(in), Row::bytes32)));
    }

    /** Reads a version that pruning has rewritten, which puts a zero byte in front of it each time. */
    static <T> T padded(ByteBuffer in, Function<ByteBuffer, T> layout) {
        for (int start = 0; ; start++) {
            boolean mayBePadding = start + 1 < in.limit() && in.get(start) == 0;
            try {
                T value = layout.apply(in.position(start));
                if (!in.hasRemaining() || !mayBePadding) {
                    return value;
                }
            } catch (BufferUnderflowException | IllegalArgumentException e) {
                if (!mayBePadding) {
                    throw e;
                }
            }
        }
    }

    /** {@code | energy | frozen | last update | n, freezes | n, delegations | n, pending |}, all u64, in whole TOS. */
    static Energy energy(ByteBuffer in) {
        long energy = in.getLong();
        long frozen = tos(in);
        in.getLong();
        return new Energy(
                energy,
                frozen,
                new EnergyRecords(
                        list(in, in.getLong(), Layouts::freeze),
                        list(in, in.getLong(), Layouts::delegation),
                        list(in, in.getLong(), _ -> new PendingUnfreeze(tos(in), in.getLong()))));
    }

    /** {@code | owner | controller | policy hash | u8 status | optional pool | optional session key root |} */
    static AgentAccount agent(ByteBuffer in) {
        return new AgentAccount(
                Row.bytes32(in),
                Row.bytes32(in),
                Row.bytes32(in),
                flag(in),
                optional(in, Row::bytes32),
                optional(in, Row::bytes32));
    }

    /** {@code | u64 id | public key | u64 expiry | u64 cap | u16 n, n targets | u16 n, n assets |} */
    static SessionKey sessionKey(ByteBuffer in) {
        return new SessionKey(in.getLong(), Row.bytes32(in), in.getLong(), in.getLong(), keys(in), keys(in));
    }

    static List<Bytes32> keys(ByteBuffer in) {
        return list(in, Short.toUnsignedInt(in.getShort()), Row::bytes32);
    }

    static int u8(ByteBuffer in) {
        return Byte.toUnsignedInt(in.get());
    }

    static boolean flag(ByteBuffer in) {
        int flag = u8(in);
        if (flag > 1) {
            throw new IllegalArgumentException("byte " + (in.position() - 1) + " is " + flag + ", not 0 or 1");
        }
        return flag == 1;
    }

    /** Reads {@code count} items. The count is unsigned, and one that is too large runs out of bytes. */
    static <T> List<T> list(ByteBuffer in, long count, Function<ByteBuffer, T> item) {
        List<T> items = new ArrayList<>();
        for (long left = count; left != 0; left--) {
            items.add(item.apply(in));
        }
        return items;
    }

    /** {@code | amount | u32 days | freeze height | unlock height | energy gained |} */
    private static Freeze freeze(ByteBuffer in) {
        long amount = tos(in);
        long days = Integer.toUnsignedLong(in.getInt());
        long from = in.getLong();
        long until = in.getLong();
        return new Freeze(amount, in.getLong(), days, from, until);
    }

    /** {@code | n, n x (delegatee | amount | energy) | u32 days | freeze height | unlock height | amount | energy |} */
    private static Delegation delegation(ByteBuffer in) {
        List<Share> shares = list(in, in.getLong(), _ -> {
            Share share = new Share(Row.bytes32(in), tos(in));
            in.getLong();
            return share;
        });
        Delegation delegation = new Delegation(shares, Integer.toUnsignedLong(in.getInt()), in.getLong(), in.getLong());
        in.getLong();
        in.getLong();
        return delegation;
    }

    private static long tos(ByteBuffer in) {
        long whole = in.getLong();
        if (Long.compareUnsigned(whole, MAX_WHOLE_TOS) > 0) {
            throw new IllegalArgumentException(Long.toUnsignedString(whole) + " TOS is more than can exist");
        }
        return whole * UNITS_PER_TOS;
    }

    private static int kind(ByteBuffer in) {
        int kind = u8(in);
        if (kind > SPENT_AND_RECEIVED) {
            throw new IllegalArgumentException("its kind is " + kind + ", not 0 to " + SPENT_AND_RECEIVED);
        }
        return kind;
    }

    private static void skipPrevious(ByteBuffer in) {
        if (flag(in)) {
            in.getLong();
        }
    }

    private static <T> Optional<T> optional(ByteBuffer in, Function<ByteBuffer, T> value) {
        return flag(in) ? Optional.of(value.apply(in)) : Optional.empty();
    }
}
