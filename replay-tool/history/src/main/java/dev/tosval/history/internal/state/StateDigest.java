package dev.tosval.history.internal.state;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.records.StoredState;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.bouncycastle.crypto.digests.Blake3Digest;

/** State digest v1 of the public test vectors. It covers only the globals and the accounts' own fields. */
public final class StateDigest {
    private final Blake3Digest hash = new Blake3Digest(Bytes32.LENGTH * Byte.SIZE);
    private final byte[] scratch = new byte[Bytes32.LENGTH];

    private StateDigest() {}

    /** Hashes a store, which must not change meanwhile. */
    public static Bytes32 of(StateStore store) {
        return of(store, new StoredState(store).globals());
    }

    /** Hashes the store's accounts under other globals. */
    public static Bytes32 of(StateStore store, Globals globals) {
        StoredState state = new StoredState(store);
        StateDigest digest = new StateDigest();
        digest.add(
                globals.totalSupply(),
                globals.totalBurned(),
                state.totalEnergy(),
                globals.topoheight(),
                globals.timestamp());
        state.forEachAccount((account, _) -> digest.add(account));
        digest.hash.doFinal(digest.scratch, 0);
        return Bytes32.of(digest.scratch);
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
            ByteBuffer.wrap(scratch).putLong(number);
            hash.update(scratch, 0, Long.BYTES);
        }
    }
}
