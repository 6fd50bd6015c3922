package dev.tosval.core.internal.ledger;

import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.store.RecordSource;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The state as the rules see it: rows by what they mean, and the block's inbox. Owned by the overlay's thread. */
public class Ledger {
    /** The id of the TOS asset. */
    public static final Bytes32 TOS = Bytes32.ZERO;

    /** The id of the asset that encrypted balances hold. */
    public static final Bytes32 UNO = new MutableBytes32().set(0, 0, 0, 1).copy();

    public static final long UNITS_PER_TOS = 100_000_000;

    private final Overlay overlay;
    private final MutableBytes32 receiver = new MutableBytes32();

    public Ledger(RecordSource source) {
        this(new Overlay(source));
    }

    /** Works in this very overlay, where the other constructor lays a new one on its source. */
    protected Ledger(Overlay overlay) {
        this.overlay = overlay;
    }

    public Overlay overlay() {
        return overlay;
    }

    public Row globals() {
        return overlay.row(Tables.GLOBALS);
    }

    public Row head() {
        return overlay.row(Tables.HEAD);
    }

    public Row blockLog(long topoheight) {
        return overlay.row(Tables.BLOCK_LOG, topoheight);
    }

    public Row account(Bytes32 address) {
        return overlay.row(Tables.ACCOUNTS, address);
    }

    /** Returns the row that holds the balance, which for TOS is the account's own. */
    public Row balance(Bytes32 address, Bytes32 asset) {
        return asset.isZero() ? account(address) : overlay.row(Tables.BALANCES, address, asset);
    }

    public Row agent(Bytes32 address) {
        return overlay.row(Tables.AGENTS, address);
    }

    public Row sessionKey(Bytes32 address, long keyId) {
        return overlay.row(Tables.SESSION_KEYS, address, keyId);
    }

    public Row keyDirectory(Bytes32 address) {
        return overlay.row(Tables.KEY_DIRECTORIES, address);
    }

    public Row multisig(Bytes32 address) {
        return overlay.row(Tables.MULTISIGS, address);
    }

    public Row energy(Bytes32 address) {
        return overlay.row(Tables.ENERGY, address);
    }

    /** Finds a name of at most 64 bytes, none of them zero. */
    public Row name(String name) {
        byte[] padded = Arrays.copyOf(name.getBytes(StandardCharsets.UTF_8), Tables.NAMES.keyLength());
        return overlay.row(Tables.NAMES, Bytes32.read(padded, 0), Bytes32.read(padded, Bytes32.LENGTH));
    }

    /** Returns whether {@link #name} can tell this name from every other. */
    public static boolean isStorableName(String name) {
        return name.getBytes(StandardCharsets.UTF_8).length <= Tables.NAMES.keyLength() && name.indexOf('\0') < 0;
    }

    public Row nameOwner(Bytes32 address) {
        return overlay.row(Tables.NAME_OWNERS, address);
    }

    public Row contract(Bytes32 address) {
        return overlay.row(Tables.CONTRACTS, address);
    }

    public Row hostRecord(Bytes32 key) {
        return overlay.row(Tables.HOST_RECORDS, key);
    }

    public Row ciphertext(Bytes32 address) {
        return overlay.row(Tables.CIPHERTEXTS, address);
    }

    public void addSessionKey(Bytes32 address, SessionKeyView key) {
        sessionKey(address, key.keyId()).set(key.bytes(), key.offset(), key.length());
        KeyDirectory.add(keyDirectory(address), key);
    }

    public void removeSessionKey(Bytes32 address, long keyId) {
        sessionKey(address, keyId).delete();
        KeyDirectory.remove(keyDirectory(address), keyId);
    }

    public void addName(String name, Bytes32 owner) {
        name(name).set(owner.toArray());
        nameOwner(owner).resize(0);
    }

    /** Adds to the block's inbox, or returns false if the receiver would then hold more than 2^64 - 1. */
    public boolean credit(Bytes32 address, Bytes32 asset, long amount) {
        Row row = balance(address, asset);
        if (sumOverflows(AccountRecord.balance(row) + row.credit(), amount)) {
            return false;
        }
        row.setCredit(row.credit() + amount);
        return true;
    }

    /** Adds to the total of TOS burned, or returns false if that overflows. */
    public boolean burn(long amount) {
        Row globals = globals();
        long burned = GlobalsRecord.totalBurned(globals);
        if (sumOverflows(burned, amount)) {
            return false;
        }
        GlobalsRecord.setTotalBurned(globals, burned + amount);
        return true;
    }

    /** Adds the inbox to the balances, creating accounts and balance entries. The sound rules do so once, as the block ends. */
    public void settleInbox() {
        for (int i = 0; i < overlay.writtenCount(); i++) {
            Row row = overlay.written(i);
            if (row.isCredited()) {
                AccountRecord.createIfAbsent(row);
                AccountRecord.setBalance(row, AccountRecord.balance(row) + row.credit());
                if (row.table().id() == Tables.BALANCES.id()) {
                    AccountRecord.createIfAbsent(account(row.key(0, receiver)));
                }
            }
        }
    }
}
