package dev.tosval.pipeline.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.Genesis;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.crypto.ScalarPointKernel;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.proof.Ciphertext;
import dev.tosval.core.internal.proof.TestProver;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.pipeline.Chain;
import dev.tosval.pipeline.Validator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three accounts that pay each other, so that nearly every proof depends on transactions still in the ring. */
class ForecastTest {
    private static final List<PrivateKey> KEYS =
            Stream.of("a", "b", "c").map(Chain::key).toList();
    private static final TestProver PROVER = new TestProver(1, new ScalarPointKernel());
    private static final long FUNDS = 100;
    private static final List<Ciphertext> START =
            KEYS.stream().map(key -> PROVER.encrypt(FUNDS, key.publicKey())).toList();
    private static final int BLOCKS = 4;
    private static final int PER_BLOCK = 4;
    private static final List<Sent> GOOD = history();

    /** Where the scalar a of the range proof starts. */
    private static final int RANGE_SCALAR_FROM_END = 64 + 1 + 40 + 64;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Sent(int block, Ciphertext old, byte[] bytes) {
        /** The range proof is not signed, so the signature still holds. */
        Sent withBadProof() {
            byte[] altered = bytes.clone();
            altered[altered.length - RANGE_SCALAR_FROM_END] ^= 1;
            return new Sent(block, old, altered);
        }
    }

    @Test
    void shouldCheckAChainOfReceiptsAndSpendsInOneBatch() {
        assertThat(batchesToAnswer(GOOD, 0)).isOne();
    }

    @Test
    void shouldGuessAgainAfterABadProofAndStillBatch() {
        List<Sent> history = new ArrayList<>(GOOD);
        history.add(5, GOOD.get(5).withBadProof());

        assertThat(batchesToAnswer(history, 1)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 8"})
    void shouldAgreeWithTheSequentialValidatorWhateverGoesWrong(long seed, int threads) {
        Random random = new Random(seed);
        List<Block> blocks =
                IntStream.range(0, BLOCKS).mapToObj(i -> new Block(i + 1)).toList();
        for (int i = 0; i < GOOD.size(); i++) {
            Sent sent = GOOD.get(i);
            Block block = blocks.get(sent.block);
            switch (random.nextInt(5)) {
                case 0 -> block.add(sent.withBadProof().bytes);
                case 1 -> block.add(GOOD.get(random.nextInt(i + 1)).bytes); // a replay, or this one twice
                default -> {}
            }
            // One is lost near the end, so later ones are built on a receipt or a spend that never happened.
            if (i != GOOD.size() - 2 * PER_BLOCK) {
                block.add(sent.bytes);
            }
        }
        SequentialValidator plain = new SequentialValidator(start());
        List<String> expected = blocks.stream()
                .flatMap(block -> lines(plain.apply(block, BlockMode.FILTER)))
                .toList();

        try (Validator validator = Validator.builder(start())
                .mode(BlockMode.FILTER)
                .threads(threads)
                .open()) {
            List<CompletableFuture<BlockResult>> results =
                    blocks.stream().map(validator::submit).toList();

            assertThat(results.stream().flatMap(result -> lines(result.join()))).isEqualTo(expected);
        }
        assertThat(expected).anyMatch(line -> line.contains("range proof")).anyMatch(line -> line.contains("equality"));
    }

    /** Asks as the rules would, with a run for each block and all of them verified, and counts the batches. */
    private static int batchesToAnswer(List<Sent> history, int failures) {
        AtomicInteger batches = new AtomicInteger();
        ProofQueue queue = new ProofQueue(Kernels.select(Kernels.Choice.SCALAR, 0), 1, batches::incrementAndGet);
        List<RunClaims> runs = Stream.generate(RunClaims::new).limit(BLOCKS).toList();
        List<TransactionView> views = new ArrayList<>();
        for (Sent sent : history) {
            views.add(new TransactionDecoder(List.of()).decode(sent.bytes));
            queue.newWorker().read(runs.get(sent.block), views.size() - 1, sent.block, views.getLast());
        }
        KnownProofs proofs =
                new KnownProofs(queue, run -> run < BLOCKS ? runs.get((int) run) : null, new Ledger(start()), true);
        int failed = 0;
        for (int i = 0; i < history.size(); i++) {
            Sent sent = history.get(i);
            failed += proofs.of(sent.block, i, sent.block, views.get(i))
                                    .check(sent.old)
                                    .fault()
                            == null
                    ? 0
                    : 1;
        }
        assertThat(failed).isEqualTo(failures);
        return batches.get();
    }

    private static Stream<String> lines(BlockResult result) {
        List<String> lines = new ArrayList<>(List.of(String.valueOf(result.commitment())));
        for (int i = 0; i < result.size(); i++) {
            lines.add(result.transaction(i).verdict() + " "
                    + result.transaction(i).reason());
        }
        return lines.stream();
    }

    private static MemoryStore start() {
        MemoryStore store = new MemoryStore();
        Genesis genesis = new Genesis(store);
        for (int i = 0; i < KEYS.size(); i++) {
            genesis.account(Account.of(KEYS.get(i).publicKey(), Chain.FUNDS))
                    .encryptedBalance(
                            KEYS.get(i).publicKey(),
                            EncryptedBalance.read(START.get(i).toArray(), 0));
        }
        genesis.finish(new Globals(Chain.ID, 0, 0, 0, 0));
        return store;
    }

    private static List<Sent> history() {
        List<Ciphertext> ciphertexts = new ArrayList<>(START);
        long[] balances = {FUNDS, FUNDS, FUNDS};
        long[] nonces = new long[KEYS.size()];
        List<Sent> history = new ArrayList<>();
        for (int block = 0; block < BLOCKS; block++) {
            List<Runnable> inbox = new ArrayList<>();
            for (int i = 0; i < PER_BLOCK; i++) {
                int from = history.size() % KEYS.size();
                int to = (from + 1 + block % 2) % KEYS.size();
                Ciphertext old = ciphertexts.get(from);
                List<Bytes32> receivers = List.of(KEYS.get(to).publicKey());
                TestProver.Uno uno =
                        PROVER.send(Chain.ID, KEYS.get(from), nonces[from]++, old, balances[from]--, receivers);
                history.add(new Sent(block, old, uno.bytes()));
                ciphertexts.set(from, old.minus(uno.spent()));
                inbox.add(() -> {
                    ciphertexts.set(to, ciphertexts.get(to).plus(uno.receipts().getFirst()));
                    balances[to]++;
                });
            }
            inbox.forEach(Runnable::run);
        }
        return history;
    }
}
