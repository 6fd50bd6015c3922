package dev.tosval.pipeline;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.block;
import static dev.tosval.pipeline.Chain.payment;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StoreException;
import dev.tosval.pipeline.event.BlockListener;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A failure in any stage reaches the caller, and never leaves it waiting. */
@Timeout(60)
class FailureTest {
    /** A memory store with a hook before each operation. */
    private static final class HookedStore implements StateStore {
        final MemoryStore store = Chain.withAgent(List.of());
        volatile Consumer<RecordKey> beforeRead = _ -> {};
        volatile Runnable beforeCommit = () -> {};
        volatile Supplier<CompletableFuture<Void>> sync = store::sync;

        @Override
        public boolean read(RecordKey key, RecordValue value) {
            beforeRead.accept(key);
            return store.read(key, value);
        }

        @Override
        public void scan(int table, RecordVisitor visitor) {
            store.scan(table, visitor);
        }

        @Override
        public void load(RecordList records) {
            store.load(records);
        }

        @Override
        public void commit(RecordList changes, RecordList undo) {
            beforeCommit.run();
            store.commit(changes, undo);
        }

        @Override
        public int undoDepth() {
            return store.undoDepth();
        }

        @Override
        public void undo() {
            store.undo();
        }

        @Override
        public CompletableFuture<Void> sync() {
            return sync.get();
        }

        @Override
        public void close() {}
    }

    private final StoreException fault = new StoreException("planted");
    private final HookedStore store = new HookedStore();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void shouldReachAPublisherThatKeepsTheRingFullWhenACommitFails(int threads) {
        store.beforeCommit = this::fail;
        try (Validator validator = Validator.builder(store).threads(threads).open()) {
            assertThatThrownBy(() -> LongStream.iterate(1, h -> h + 1).forEach(h -> validator.publish(block(h))))
                    .isSameAs(fault);
        }
    }

    @Test
    void shouldFailTheFutureWhenAVerifierFails() {
        Validator validator = Validator.builder(store).threads(7).open();
        store.beforeRead = _ -> {
            if (Thread.currentThread().getName().contains("verify")) {
                fail();
            }
        };

        assertThatThrownBy(validator.submit(block(1, payment(0, Chain.CONTROLLER)))::join)
                .hasCause(fault);
        assertThatThrownBy(validator::close).isSameAs(fault);
    }

    @Test
    void shouldLeaveNobodyWaitingWhenAThreadDies() {
        Error error = new OutOfMemoryError("planted");
        Validator validator = Validator.builder(store).threads(14).open();
        store.beforeRead = _ -> {
            if (Thread.currentThread().getName().contains("lane")) {
                throw error;
            }
        };
        Block large = block(1, Collections.nCopies(100, payment(0, ALICE)).toArray(byte[][]::new));

        assertThatThrownBy(validator.submit(large)::join).hasCause(error);
        assertThat(validator.isHalted()).isTrue();
        assertThatThrownBy(() -> validator.publish(block(2))).isSameAs(error);
        assertThatThrownBy(validator::flush).isSameAs(error);
        validator.close();
        assertThatThrownBy(validator::flush).hasMessageContaining("closed");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void shouldCommitTheBlocksBeforeOneThatFailsAndNoneAfter(int threads) {
        try (Validator validator = Validator.builder(store).threads(threads).open()) {
            store.beforeRead = key -> {
                if (key.toString().endsWith(Chain.POLICY.toString())) {
                    fail();
                }
            };
            CompletableFuture<BlockResult> before = validator.submit(block(1, payment(0, ALICE)));
            CompletableFuture<BlockResult> failing = validator.submit(block(2).miner(Chain.POLICY, 1));

            assertThat(before.join().isValid()).isTrue();
            assertThatThrownBy(failing::join).hasCause(fault);
            assertThatThrownBy(() -> validator.publish(block(3))).isSameAs(fault);
            assertThat(Chain.tip(validator)).isEqualTo(1);
        }
    }

    @Test
    void shouldFailTheFutureWhenItsSyncFails() {
        store.sync = () -> CompletableFuture.failedFuture(fault);
        try (Validator validator = Validator.builder(store).open()) {
            assertThatThrownBy(validator.submit(block(1))::join).hasCause(fault);
            assertThatThrownBy(validator::flush).isSameAs(fault);
        }
    }

    @Test
    void shouldHoldTheFutureUntilTheBlockIsDurable() throws InterruptedException {
        CompletableFuture<Void> slowSync = new CompletableFuture<>();
        CountDownLatch syncing = new CountDownLatch(1);
        store.sync = () -> {
            syncing.countDown();
            return slowSync;
        };
        try (Validator validator = Validator.builder(store).open()) {
            CompletableFuture<BlockResult> result = validator.submit(block(1));
            syncing.await();

            assertThat(result).isNotDone();
            slowSync.complete(null);
            assertThat(result.join().isValid()).isTrue();
        }
    }

    @Test
    void shouldThrowFromCloseWhenAListenerThrowsAnError() {
        Error error = new OutOfMemoryError("planted");
        BlockListener listener = _ -> {
            throw error;
        };
        Validator validator = Validator.builder(store).listener(listener).open();
        validator.publish(block(1));

        assertThatThrownBy(validator::close).isSameAs(error);
    }

    @Test
    void shouldRefuseAListenerThatWouldWaitForItself() {
        AtomicReference<Validator> self = new AtomicReference<>();
        try (Validator validator =
                Validator.builder(store).listener(_ -> self.get().flush()).open()) {
            self.set(validator);
            validator.publish(block(1));

            assertThatThrownBy(validator::flush).hasMessageContaining("wait for itself");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void shouldNotCommitABlockThatTheListenerDoesNotApprove(int threads) {
        BlockListener listener = new BlockListener() {
            @Override
            public void onBlock(BlockResult result) {}

            @Override
            public boolean approve(BlockResult result) {
                return result.topoheight() != 2;
            }
        };
        try (Validator validator =
                Validator.builder(store).threads(threads).listener(listener).open()) {
            LongStream.range(0, 3).forEach(i -> validator.publish(block(i + 1, payment(i, ALICE))));
            validator.flush();

            assertThat(validator.isHalted()).isTrue();
            assertThat(Chain.tip(validator)).isEqualTo(1);
        }
    }

    private void fail() {
        throw fault;
    }
}
