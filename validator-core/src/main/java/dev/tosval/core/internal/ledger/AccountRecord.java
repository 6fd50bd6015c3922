package dev.tosval.core.internal.ledger;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.state.Account;
import java.util.HexFormat;

/**
 * A record of {@link Tables#ACCOUNTS}. The parts byte says which optional records the account has, so that a plain
 * transfer looks for none of them.
 *
 * <pre>
 * | u64 TOS balance | u64 nonce | u64 frozen | u64 energy | u64 flags | u8 parts | data |
 * </pre>
 */
public final class AccountRecord {
    public static final int AGENT_PART = 1;
    public static final int MULTISIG_PART = 2;

    /** Also where a record of {@link Tables#BALANCES} has its balance, so one routine serves every asset. */
    private static final int BALANCE_OFFSET = 0;

    private static final int FIXED_LENGTH = 41;

    private static final int NONCE_OFFSET = 8;
    private static final int FROZEN_OFFSET = 16;
    private static final int ENERGY_OFFSET = 24;
    private static final int FLAGS_OFFSET = 32;
    private static final int PARTS_OFFSET = 40;

    private AccountRecord() {}

    /** Returns the balance in a row of either table, which is 0 if there is no record. */
    public static long balance(Row row) {
        return row.exists() ? row.getLong(BALANCE_OFFSET) : 0;
    }

    /** Gives a row of either table a record of zeros, unless it has one. */
    public static void createIfAbsent(Row row) {
        if (!row.exists()) {
            row.resize(row.table().id() == Tables.ACCOUNTS.id() ? FIXED_LENGTH : Long.BYTES);
        }
    }

    public static void setBalance(Row row, long balance) {
        row.putLong(BALANCE_OFFSET, balance);
    }

    public static long nonce(Row row) {
        return row.getLong(NONCE_OFFSET);
    }

    public static void setNonce(Row row, long nonce) {
        row.putLong(NONCE_OFFSET, nonce);
    }

    public static long frozen(Row row) {
        return row.getLong(FROZEN_OFFSET);
    }

    public static void setFrozen(Row row, long frozen) {
        row.putLong(FROZEN_OFFSET, frozen);
    }

    public static long energy(Row row) {
        return row.getLong(ENERGY_OFFSET);
    }

    public static void setEnergy(Row row, long energy) {
        row.putLong(ENERGY_OFFSET, energy);
    }

    public static boolean has(Row row, int part) {
        return (row.getU8(PARTS_OFFSET) & part) != 0;
    }

    public static void setHas(Row row, int part, boolean present) {
        int parts = row.getU8(PARTS_OFFSET);
        row.putU8(PARTS_OFFSET, present ? parts | part : parts & ~part);
    }

    public static Account read(Bytes32 address, Row row) {
        String data = HexFormat.of().formatHex(row.bytes(), FIXED_LENGTH, row.length());
        return new Account(
                address, balance(row), nonce(row), frozen(row), energy(row), row.getLong(FLAGS_OFFSET), data);
    }

    /** Writes every field but the parts byte. */
    public static void write(Row row, Account account) {
        byte[] data = HexFormat.of().parseHex(account.data());
        row.resize(FIXED_LENGTH + data.length);
        setBalance(row, account.balance());
        setNonce(row, account.nonce());
        setFrozen(row, account.frozen());
        setEnergy(row, account.energy());
        row.putLong(FLAGS_OFFSET, account.flags());
        for (int i = 0; i < data.length; i++) {
            row.putU8(FIXED_LENGTH + i, data[i]);
        }
    }
}
