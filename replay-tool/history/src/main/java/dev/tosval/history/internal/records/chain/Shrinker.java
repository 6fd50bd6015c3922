package dev.tosval.history.internal.records.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.ScalarKernel;
import dev.tosval.core.internal.engine.RuleBooks;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.DirectSignatures;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Drops the transactions of an invalid block that its fault does not need, by trying without halves, then quarters, and so
 * on. One that depended on a dropped one is rejected in the trial, and goes with it.
 */
public final class Shrinker {
    /** Bounds the work to a few seconds, and keeps the result independent of the clock. */
    private static final long MAX_JUDGEMENTS = 2_000_000;

    private final RecordSource state;
    private final Block block;
    private final int faultIndex;
    private final TransactionResult fault;
    private final TransactionDecoder decoder;
    private final DirectSignatures signatures = new DirectSignatures(new ScalarKernel());
    private final Map<Integer, Remembered> transactions = new HashMap<>();
    private List<Integer> kept;
    private long judgements;

    public Shrinker(RecordSource state, Block block, int faultIndex, TransactionResult fault) {
        this.state = state;
        this.block = block;
        this.faultIndex = faultIndex;
        this.fault = fault;
        decoder = new TransactionDecoder(RuleSets.of(new Ledger(state)));
        kept = IntStream.range(0, faultIndex).boxed().toList();
    }

    /** Returns the block with what is needed, and the transaction at fault last. */
    public Block shrink() {
        Bytes32 source = transaction(faultIndex).tx.source();
        // These two guesses nearly always hold, and spare verifying the rest of a full block.
        if (!keepOnly(List.of())) {
            keepOnly(kept.stream()
                    .filter(index -> transaction(index).tx.source().equals(source))
                    .toList());
        }
        for (int size = (kept.size() + 1) / 2; size > 0; size = size == 1 ? 0 : (size + 1) / 2) {
            for (int from = 0; from < kept.size() && judgements < MAX_JUDGEMENTS; ) {
                List<Integer> rest = new ArrayList<>(kept);
                rest.subList(from, Math.min(from + size, rest.size())).clear();
                from += keepOnly(rest) ? 0 : size;
            }
        }
        Block shrunk = new Block(block.topoheight()).timestamp(block.timestamp());
        kept.forEach(index -> shrunk.add(block.transaction(index)));
        return shrunk.add(block.transaction(faultIndex));
    }

    /** Returns whether two results are the same transaction's, with the same verdict for the same reason. */
    public static boolean isSameFault(TransactionResult fault, TransactionResult other) {
        return fault.verdict() == other.verdict()
                && fault.code() == other.code()
                && Objects.equals(fault.hash(), other.hash())
                && fault.reason().equals(other.reason());
    }

    /** Returns the keys of the records that the shrunk block looks for. */
    public List<RecordKey> keysRead() {
        List<RecordKey> keys = new ArrayList<>();
        acceptedBeforeFault(kept, (key, value) -> {
            keys.add(new RecordKey().set(key.bytes(), 0, key.length()));
            return state.read(key, value);
        });
        return keys;
    }

    private boolean keepOnly(List<Integer> candidates) {
        Optional<List<Integer>> accepted = acceptedBeforeFault(candidates, state);
        accepted.ifPresent(indices -> kept = indices);
        return accepted.isPresent();
    }

    /** Returns the candidates that are accepted, if the same fault follows them. */
    private Optional<List<Integer>> acceptedBeforeFault(List<Integer> candidates, RecordSource source) {
        Ledger ledger = new Ledger(source);
        Rules rules = RuleBooks.rulesOf(ledger, HostHandler.NONE, null);
        rules.beginBlock(block.topoheight(), Purpose.CHECK);
        Outcome outcome = new Outcome();
        List<Integer> accepted = new ArrayList<>();
        for (int index : candidates) {
            if (judge(rules, index, outcome) || outcome.failedInExecution()) {
                accepted.add(index);
            }
        }
        judge(rules, faultIndex, outcome);
        return isSameFault(fault, outcome) ? Optional.of(accepted) : Optional.empty();
    }

    private boolean judge(Rules rules, int index, Outcome outcome) {
        judgements++;
        Remembered transaction = transaction(index);
        return rules.judge(transaction.tx, transaction, outcome);
    }

    private Remembered transaction(int index) {
        return transactions.computeIfAbsent(index, _ -> new Remembered(decoder.decode(block.transaction(index))));
    }

    /** Verifies a transaction once under each key, however many trials it is in. */
    private final class Remembered implements Signatures {
        final TransactionView tx;
        private final Map<Bytes32, KeyCheck> checks = new HashMap<>();

        Remembered(TransactionView tx) {
            this.tx = tx;
        }

        @Override
        public KeyCheck check(Bytes32 key) {
            return checks.computeIfAbsent(key.copy(), _ -> signatures.of(tx).check(key));
        }

        @Override
        public long likelyKeyId() {
            return 0;
        }

        @Override
        public boolean isKnownSigner(Bytes32 key) {
            return false;
        }

        @Override
        public int findSigner(Row directory) {
            List<KeyCheck> results = IntStream.range(0, KeyDirectory.size(directory))
                    .mapToObj(index -> check(KeyDirectory.publicKey(directory, index, new MutableBytes32())))
                    .toList();
            if (results.contains(KeyCheck.VALID)) {
                return results.indexOf(KeyCheck.VALID);
            }
            return results.contains(KeyCheck.NOT_A_POINT) ? NO_SIGNER_AND_BAD_KEY : NO_SIGNER;
        }

        @Override
        public KeyCheck checkCosignature(int entry, Bytes32 key) {
            return signatures.of(tx).checkCosignature(entry, key);
        }
    }
}
