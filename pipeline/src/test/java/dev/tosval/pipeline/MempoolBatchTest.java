package dev.tosval.pipeline;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.BOB;
import static dev.tosval.pipeline.Chain.key;
import static dev.tosval.pipeline.Chain.payment;
import static dev.tosval.pipeline.Chain.sessionKey;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.PrivacyPayloads;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.pipeline.mempool.PooledTransaction;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Transactions that arrive together get the answers that they would get one by one. */
@Timeout(120)
class MempoolBatchTest {
    private static final int CAPACITY = 150;

    @Test
    void shouldAdmitManyAsItDoesOneByOneAndOfferOnlyValidBlocks() {
        List<byte[]> transactions = new ArrayList<>();
        for (Block block : new HazardHistory(15, 400).blocks()) {
            IntStream.range(0, block.size()).mapToObj(block::transaction).forEach(transactions::add);
        }
        try (Validator many = open(Validator.builder(HazardHistory.genesis()));
                Validator single = open(Validator.builder(HazardHistory.genesis()))) {
            List<TransactionResult> together = many.mempool().admitAll(transactions);
            List<TransactionResult> inTurn =
                    transactions.stream().map(single.mempool()::admit).toList();

            assertThat(describe(together)).isEqualTo(describe(inTurn));
            assertThat(hashes(many.mempool())).hasSizeGreaterThan(CAPACITY / 2).isEqualTo(hashes(single.mempool()));
            BlockResult block = many.submit(many.mempool().candidates()).join();
            assertThat(block.accepted()).isEqualTo(single.mempool().size());
        }
    }

    private static Validator open(ValidatorBuilder builder) {
        return builder.threads(2).mempoolCapacity(CAPACITY).open();
    }

    private static List<String> describe(List<TransactionResult> results) {
        return results.stream()
                .map(result -> result.verdict() + " " + result.signer() + " " + result.keyId() + " " + result.reason())
                .toList();
    }

    private static List<String> hashes(Mempool pool) {
        return pool.list(0, CAPACITY).stream()
                .map(PooledTransaction::hash)
                .map(Object::toString)
                .toList();
    }

    @Test
    void shouldFindEachOfABurstOfUnguessedSigners() {
        List<PrivateKey> keys =
                IntStream.range(0, 32).mapToObj(id -> key("key " + id)).toList();
        try (Validator validator = open(Validator.builder(Chain.withAgent(IntStream.range(0, keys.size())
                .mapToObj(id -> sessionKey(id, keys.get(id)))
                .toList())))) {
            List<TransactionResult> results = validator
                    .mempool()
                    .admitAll(List.of(
                            payment(0, keys.get(31)),
                            payment(1, keys.get(20)),
                            payment(2, BOB),
                            payment(2, keys.get(25))));

            assertThat(results).extracting(TransactionResult::keyId).containsExactly(31L, 20L, 0L, 25L);
            assertThat(results.get(2).verdict()).isEqualTo(Verdict.INVALID_SIGNATURE);
        }
    }

    @Test
    void shouldAnswerEachConcurrentCallerAndThrowOnlyAtTheOneAtFault() {
        PrivateKey shielder = key("hazard 5");
        PrivacyPayloads.Entry entry = new PrivacyPayloads.Entry(
                Transfer.of(BOB.publicKey(), 100 * Chain.TOS), new byte[PrivacyPayloads.SHIELD_PROOF_BYTES]);
        byte[] explosive = new TransactionBuilder(
                        Chain.ID, shielder.publicKey(), PrivacyPayloads.shield(List.of(entry), new byte[1]))
                .sign(shielder);
        try (Validator validator =
                        open(Validator.builder(HazardHistory.genesis()).handler((_, _) -> {
                            throw new IllegalStateException("the handler broke");
                        }));
                ExecutorService callers = Executors.newCachedThreadPool()) {
            Mempool pool = validator.mempool();
            List<CompletableFuture<Void>> calls = new ArrayList<>();
            for (int i = 0; i < 5; i++) {
                PrivateKey sender = key("hazard " + i);
                List<byte[]> payments = IntStream.range(0, 20)
                        .mapToObj(nonce -> new TransactionBuilder(
                                        Chain.ID, sender.publicKey(), Payload.transfer(ALICE.publicKey(), 1))
                                .nonce(nonce)
                                .sign(sender))
                        .toList();
                calls.add(CompletableFuture.runAsync(
                        () -> assertThat(payments)
                                .allMatch(wire -> pool.admit(wire).isAccepted()),
                        callers));
            }
            for (int i = 0; i < 20; i++) {
                assertThatThrownBy(() -> pool.admit(explosive)).hasMessage("the handler broke");
            }

            calls.forEach(CompletableFuture::join);
            assertThat(pool.size()).isEqualTo(100);
        }
    }

    @Test
    void shouldAdmitPartOfABufferAndKeepItsOwnCopy() {
        byte[] wire = payment(0, ALICE);
        byte[] frame = new byte[wire.length + 10];
        System.arraycopy(wire, 0, frame, 7, wire.length);
        // Agrona's own buffers need a JVM flag that the tests, like a released host, do without.
        DirectBuffer buffer = (DirectBuffer) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DirectBuffer.class}, (_, method, arguments) -> {
                    if (method.getName().equals("capacity")) {
                        return frame.length;
                    }
                    byte[] into = (byte[]) arguments[1];
                    System.arraycopy(frame, (int) arguments[0], into, 0, into.length);
                    return null;
                });
        try (Validator validator = open(Validator.builder(Chain.plain()))) {
            Mempool pool = validator.mempool();
            TransactionResult result = pool.admit(buffer, 7, wire.length);
            frame[50]++;

            assertThat(pool.find(result.hash()).orElseThrow().bytes()).isEqualTo(wire);
            assertThatThrownBy(() -> pool.admit(buffer, 11, wire.length)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
