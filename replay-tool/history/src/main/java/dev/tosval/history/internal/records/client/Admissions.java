package dev.tosval.history.internal.records.client;

import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.history.internal.records.transaction.Explanation;
import dev.tosval.pipeline.internal.admission.AdmissionPool;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.pipeline.oversight.Oversight;
import java.util.Optional;
import java.util.OptionalLong;

/** A mempool, with what a server needs of it beyond its public interface. Thread-safe. */
public final class Admissions {
    /** Stands before a search of all of an account's keys, and may throw rather than let it wait. */
    @FunctionalInterface
    public interface Gate {
        void pass(Bytes32 account, Runnable search);
    }

    /** A verdict, with the first two values of its reason, which the node's messages quote. */
    public record Judged(TransactionResult result, long first, long second) {}

    private final AdmissionPool pool;
    private final Optional<Oversight> oversight;

    public Admissions(Mempool mempool, Optional<Oversight> oversight) {
        pool = (AdmissionPool) mempool;
        this.oversight = oversight;
    }

    public Judged admit(byte[] wire, OptionalLong keyId, Gate gate) {
        Outcome outcome = pool.admit(wire, keyId, gate::pass);
        return new Judged(outcome, outcome.number(0), outcome.number(1));
    }

    /** Judges as admission would, and keeps nothing. */
    public Explanation explain(byte[] wire, OptionalLong keyId, Gate gate) {
        Supervisor supervisor = oversight.map(Oversight::newSupervisor).orElse(null);
        return pool.inspect(
                wire,
                keyId,
                gate::pass,
                seen -> Explanation.of(seen.state(), seen.tx(), seen.signatures(), seen.proofs(), supervisor));
    }

    /** Empties the pool, and keeps the transactions of undone blocks from returning to it. */
    public void clear() {
        pool.clear();
    }
}
