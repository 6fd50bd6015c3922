package dev.tosval.server.method;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.client.Admissions;
import dev.tosval.server.rpc.RpcException;
import java.util.HashMap;
import java.util.Map;

/**
 * Bounds the threads that wait for a search of all of an account's keys, which any bad signature causes. Signers that
 * were guessed or named never come here, and so always find a thread. Thread-safe.
 */
final class ScanLimit implements Admissions.Gate {
    private final int most;

    // Guarded by this.
    private final Map<Bytes32, Integer> byAccount = new HashMap<>();
    private int total;

    /** Lets so many wait, and half as many for one account. */
    ScanLimit(int most) {
        this.most = most;
    }

    @Override
    public void pass(Bytes32 account, Runnable scan) {
        enter(account);
        try {
            scan.run();
        } finally {
            leave(account);
        }
    }

    private synchronized void enter(Bytes32 account) {
        if (total == most || byAccount.getOrDefault(account, 0) == most / 2) {
            throw new RpcException(
                    RpcException.TRY_AGAIN, "Too many searches for a signer are waiting: give `key_id`, or try again");
        }
        total++;
        byAccount.merge(account.copy(), 1, Integer::sum);
    }

    private synchronized void leave(Bytes32 account) {
        total--;
        byAccount.computeIfPresent(account, (_, waiting) -> waiting == 1 ? null : waiting - 1);
    }
}
