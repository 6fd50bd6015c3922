package dev.tosval.core.internal.noderules;

import static dev.tosval.core.ExtensionChain.CHAIN_ID;
import static dev.tosval.core.ExtensionChain.CONTROLLER;
import static dev.tosval.core.ExtensionChain.GOLD;

import dev.tosval.core.Genesis;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.ScalarKernel;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.engine.BlockHeader;
import dev.tosval.core.internal.engine.BlockOutcome;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.rules.DirectSignatures;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A devnet under the node rules and both rule sets. */
final class NodeChain {
    static final long START = 100;

    /** The least fee of a transfer. */
    static final long FEE = 15_000;

    static final long ONE_TOS = Ledger.UNITS_PER_TOS;

    final MemoryStore store = new MemoryStore();
    final SequentialValidator validator;

    NodeChain(Consumer<Genesis> parts) {
        this(parts, HostHandler.NONE);
    }

    NodeChain(Consumer<Genesis> parts, HostHandler handler) {
        Genesis genesis = new Genesis(store, EnumSet.allOf(Extension.class)).rules(RuleBook.NODE);
        parts.accept(genesis);
        genesis.finish(new Globals(CHAIN_ID, START, 0, 0, 0));
        validator = SequentialValidator.builder(store)
                .rules(RuleBook.NODE)
                .handler(handler)
                .open();
    }

    static Account holding(PrivateKey key, long balance) {
        return Account.of(key.publicKey(), balance);
    }

    /** Returns an agent record whose controller is also its pool. */
    static AgentAccount sponsored(PrivateKey key) {
        Bytes32 pool = CONTROLLER.publicKey();
        return new AgentAccount(key.publicKey(), pool, GOLD, false, Optional.of(pool), Optional.empty());
    }

    static TransactionBuilder draft(PrivateKey source, long nonce, long reference, Payload payload) {
        return new TransactionBuilder(CHAIN_ID, source.publicKey(), payload)
                .nonce(nonce)
                .reference(Bytes32.ZERO, reference);
    }

    static byte[] tx(PrivateKey source, long nonce, long reference, Payload payload) {
        return draft(source, nonce, reference, payload).sign(source);
    }

    static Payload pay(PrivateKey to, long amount) {
        return Payload.transfer(to.publicKey(), amount);
    }

    /** Names each verdict, with "execute:" before that of a transaction that failed in execution. */
    static List<String> verdicts(BlockResult block) {
        return IntStream.range(0, block.size())
                .mapToObj(block::transaction)
                .map(NodeChain::verdict)
                .toList();
    }

    static String verdict(TransactionResult result) {
        return (result.failedInExecution() ? "execute:" : "") + result.verdict().label();
    }

    static Signatures signatures(TransactionView tx) {
        return new DirectSignatures(new ScalarKernel()).of(tx);
    }

    /** Judges and settles a block, and leaves its changes in the executor's ledger. */
    static BlockResult run(BlockExecutor executor, Block block, Purpose purpose) {
        BlockOutcome result = new BlockOutcome();
        TransactionDecoder decoder = new TransactionDecoder(RuleSets.of(executor.ledger()));
        executor.begin(new BlockHeader().set(block), BlockMode.FILTER, purpose, result);
        for (int i = 0; i < block.size() && executor.isValidSoFar(); i++) {
            TransactionView tx = decoder.decode(block.transaction(i));
            executor.judge(tx, signatures(tx));
        }
        executor.settle();
        return result;
    }

    StateView state() {
        return validator.state();
    }

    long tip() {
        return state().globals().topoheight();
    }

    long balance(PrivateKey key) {
        return state().account(key.publicKey()).orElseThrow().balance();
    }

    long nonce(PrivateKey key) {
        return state().account(key.publicKey()).orElseThrow().nonce();
    }

    Block next(byte[]... transactions) {
        Block block = new Block(tip() + 1);
        for (byte[] transaction : transactions) {
            block.add(transaction);
        }
        return block;
    }

    List<String> apply(byte[]... transactions) {
        return verdicts(validator.apply(next(transactions), BlockMode.FILTER));
    }

    void reward(PrivateKey miner, long amount) {
        validator.apply(next().miner(miner.publicKey(), amount), BlockMode.ATOMIC);
    }
}
