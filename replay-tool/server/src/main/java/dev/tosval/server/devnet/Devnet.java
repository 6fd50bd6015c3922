package dev.tosval.server.devnet;

import dev.tosval.core.block.BlockMode;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.chain.Validators;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.pipeline.mempool.MempoolListener;
import dev.tosval.pipeline.mempool.PooledTransaction;
import dev.tosval.server.ValidatorService;
import dev.tosval.server.http.Service;
import dev.tosval.server.rpc.RpcMethod;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A running development network: a validator on a {@link DevnetDirectory}'s history, and a thread that makes its blocks. */
public final class Devnet implements AutoCloseable {

    private static final Set<String> READ_AFTER_DUE_BLOCKS = Set.of("get_nonce", "get_balance");

    private final Optional<Duration> blockTime;
    private final DevnetLog log;
    private final ValidatorService validatorService;
    private final BlockMaker maker;
    private final Service service;
    private final Semaphore wake = new Semaphore(0);
    private final Thread producer =
            Thread.ofPlatform().name("tosval-blocks").daemon().unstarted(this::produce);

    private volatile boolean stopping;

    /**
     * Catches up with the history, and starts making blocks.
     *
     * @param policies a policy file, or a directory of them
     * @param blockTime between blocks, or none for a block whenever a transaction arrives
     */
    public Devnet(
            DevnetDirectory directory,
            Validators validators,
            Optional<Path> policies,
            Optional<Duration> blockTime,
            Consumer<String> out)
            throws IOException {
        this.blockTime = blockTime;
        log = new DevnetLog(out);
        var setup = new ValidatorService.Setup(
                directory.openState(out), validators, BlockMode.ATOMIC, Optional.of(directory.genesis()), policies);
        validatorService = new ValidatorService(setup, log::note);
        try {
            maker = new BlockMaker(validatorService, new GrowingBlockFile(directory.blocks()), log);
            validatorService.catchUp(() -> maker.resume(directory.blocks()));
        } catch (IOException | RuntimeException e) {
            validatorService.close();
            throw e;
        }
        service = validatorService.offering(Stream.concat(
                validatorService.nodeMethods(log::refused).map(this::afterDueBlocks),
                new TestingMethods(maker, validatorService, this::settle, log).methods().stream()));
        Mempool pool = validatorService.validator().mempool();
        pool.addListener(log);
        if (blockTime.isEmpty()) {
            pool.addListener(new MempoolListener() {
                @Override
                public void onAdmitted(PooledTransaction transaction) {
                    wake.release();
                }
            });
        }
        producer.start();
    }

    public Service service() {
        return service;
    }

    public Globals globals() {
        return validatorService.validator().read(StateView::globals);
    }

    /** Makes the blocks that are due, and stops. */
    @Override
    public void close() throws IOException {
        stopping = true;
        wake.release();
        try (log;
                validatorService;
                maker) {
            producer.join();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void produce() {
        try {
            if (blockTime.isPresent()) {
                mineEvery(blockTime.get().toNanos());
            } else {
                mineOnArrival();
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            validatorService.validator().halt();
            log.note("no more blocks can be made: " + Objects.requireNonNullElse(e.getMessage(), e));
        }
    }

    private void mineOnArrival() throws InterruptedException {
        for (boolean last = false; !last; ) {
            wake.acquire();
            wake.drainPermits();
            last = stopping;
            settle();
        }
    }

    /** Keeps the beat, but makes up for no block that it missed. */
    private void mineEvery(long periodNanos) throws InterruptedException {
        long due = System.nanoTime() + periodNanos;
        while (!wake.tryAcquire(due - System.nanoTime(), TimeUnit.NANOSECONDS)) {
            maker.mine();
            due += periodNanos * Math.max(1, Math.ceilDiv(System.nanoTime() - due, periodNanos));
        }
    }

    /**
     * A wallet asks for its stored nonce and then for its pooled ones. A block between the two calls would hide its last
     * transaction from both, and here one follows each submission within a millisecond.
     */
    private RpcMethod afterDueBlocks(RpcMethod method) {
        if (blockTime.isPresent() || !READ_AFTER_DUE_BLOCKS.contains(method.name())) {
            return method;
        }
        return new RpcMethod(method.name(), RpcMethod.Kind.TRIAL, method.parameters(), params -> {
            if (!validatorService.validator().isHalted()) {
                settle();
            }
            return method.body().call(params);
        });
    }

    private void settle() {
        if (blockTime.isEmpty()) {
            maker.mineWaiting();
        }
    }
}
