package dev.tosval.history.internal.state;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.StateStore;
import java.util.HexFormat;
import org.bouncycastle.crypto.digests.Blake3Digest;

/** State digest v1 of the public test vectors. It covers only the globals and the accounts' own fields. */
public final class StateDigest {
    private final Blake3Digest hash = new Blake3Digest(Bytes32.LENGTH * Byte.SIZE);
    private final byte[] scratch = new byte[Bytes32.LENGTH];

    private StateDigest() {}

    /** Hashes a store, which must not change meanwhile. */
    public static Bytes32 of(StateStore store) {
        return of(store, new LedgerView(store).globals());
    }

    /** Hashes the store's accounts under other globals. */
    public static Bytes32 of(StateStore store, Globals globals) {
        StateDigest digest = new StateDigest();
        digest.add(
                globals.totalSupply(),
                globals.totalBurned(),
                totalEnergy(store),
                globals.topoheight(),
                globals.timestamp());
        StateSections.forEach(store, Tables.ACCOUNTS, (address, row) -> digest.add(AccountRecord.read(address, row)));
        digest.hash.doFinal(digest.scratch, 0);
        return Bytes32.of(digest.scratch);
    }

    /** Sums the accounts' energy, mod 2^64. */
    static long totalEnergy(StateStore store) {
        long[] total = {0};
        Row account = new Ledger((_, _) -> false).account(Bytes32.ZERO); // a scratch row, backed by no store
        store.scan(Tables.ACCOUNTS.id(), (_, bytes, offset, length) -> {
            account.set(bytes, offset, length);
            total[0] += AccountRecord.energy(account);
        });
        return total[0];
    }

    private void add(Account account) {
        byte[] data = HexFormat.of().parseHex(account.data());
        account.address().writeTo(scratch, 0);
        hash.update(scratch, 0, Bytes32.LENGTH);
        add(account.balance(), account.nonce(), account.frozen(), account.energy(), account.flags(), data.length);
        hash.update(data, 0, data.length);
    }

    private void add(long... numbers) {
        for (long number : numbers) {
            BigEndian.putLong(scratch, 0, number);
            hash.update(scratch, 0, Long.BYTES);
        }
    }
}
