package dev.tosval.core;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.ScalarKernel;
import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.engine.BlockHeader;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.rules.DirectSignatures;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.seal.Sealer;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StoreException;

/**
 * Validates blocks on the calling thread, verifying each signature on the spot with scalar code. It shares the rules
 * with the pipeline and none of its machinery, which makes it the pipeline's oracle. It also suits a handful of
 * transactions, since it starts at once. Not thread-safe, and nothing else may write to its store.
 */
public final class SequentialValidator {
    private final StateStore store;
    private final BlockExecutor executor;
    private final Sealer sealer;
    private final TransactionDecoder decoder;
    private final DirectSignatures signatures = new DirectSignatures(new ScalarKernel());

    /** Validates under the sound rules, against a store that holds a {@link Genesis}. The caller syncs and closes the store. */
    public SequentialValidator(StateStore store) {
        this(store, HostHandler.NONE);
    }

    /** Also lets the host execute contract and privacy transactions. */
    public SequentialValidator(StateStore store, HostHandler handler) {
        this(store, handler, RuleBook.SOUND);
    }

    private SequentialValidator(StateStore store, HostHandler handler, RuleBook rules) {
        this.store = store;
        Ledger ledger = new Ledger(store);
        HeadRecord.requireRules(ledger.head(), rules);
        executor = new BlockExecutor(ledger, handler, null, null);
        sealer = new Sealer(executor, store);
        decoder = new TransactionDecoder(RuleSets.of(ledger));
    }

    /** Starts choosing the options of a validator for a store that holds a {@link Genesis}. */
    public static Builder builder(StateStore store) {
        return new Builder(store);
    }

    /** The options of a {@link SequentialValidator}. */
    public static final class Builder {
        private final StateStore store;
        private RuleBook rules = RuleBook.SOUND;
        private HostHandler handler = HostHandler.NONE;

        private Builder(StateStore store) {
            this.store = store;
        }

        /** Names the rules, which must be those of the store's genesis. The default is the sound ones. */
        public Builder rules(RuleBook book) {
            rules = book;
            return this;
        }

        /** Lets the host execute contract and privacy transactions. */
        public Builder handler(HostHandler hostHandler) {
            handler = hostHandler;
            return this;
        }

        /**
         * Returns the validator. The caller syncs and closes the store.
         *
         * @throws StoreException if the store holds no genesis, or one under the other rules
         */
        public SequentialValidator open() {
            return new SequentialValidator(store, handler, rules);
        }
    }

    /**
     * Validates a block and commits it if it is valid.
     *
     * @throws BadBlockException if it cannot be judged at all
     */
    public BlockResult apply(Block block, BlockMode mode) {
        return run(block, mode, Purpose.APPLY);
    }

    /** Validates a block as {@link #apply} does, and changes nothing. */
    public BlockResult check(Block block, BlockMode mode) {
        return run(block, mode, Purpose.CHECK);
    }

    /** Returns a view of the state that is valid until the next block is applied. */
    public StateView state() {
        return new LedgerView(store);
    }

    /** Computes the state root, which reads the whole state. */
    public Bytes32 stateRoot() {
        return StateRoot.of(store);
    }

    private BlockResult run(Block block, BlockMode mode, Purpose purpose) {
        sealer.begin(new BlockHeader().set(block), mode, purpose);
        try {
            for (int i = 0; i < block.size() && executor.isValidSoFar(); i++) {
                TransactionView tx = decoder.decode(block.transaction(i));
                executor.judge(tx, signatures.of(tx));
            }
            return sealer.finish().copy();
        } finally {
            executor.discard(); // whatever was not committed
        }
    }
}
