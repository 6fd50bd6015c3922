package dev.tosval.server.devnet;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.fault.IoReason;
import dev.tosval.history.internal.records.client.Admissions;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.ValidatorService;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.method.BlockMethods;
import dev.tosval.server.rpc.RpcException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletionException;

/** Makes and takes back a development network's blocks. Each is in the history before it is applied. Thread-safe. */
final class BlockMaker implements AutoCloseable {
    /** A place to go back to. */
    record Mark(long blocks, long fileLength) {}

    /** It collects the fees, so that no TOS vanish. */
    private final Bytes32 miner = TestKey.named("miner").publicKey();

    private final Validator validator;
    private final ServedChain chain;
    private final Admissions admissions;
    private final DevnetLog log;

    // Guarded by this.
    private final GrowingBlockFile history;
    private long blocks;

    BlockMaker(ValidatorService service, GrowingBlockFile history, DevnetLog log) {
        validator = service.validator();
        chain = service.chain();
        admissions = service.admissions();
        this.history = history;
        this.log = log;
    }

    /** Applies the blocks of earlier runs. */
    synchronized void resume(Path file) {
        try (BlockReader reader =
                BlockReader.open(file).requireAbove(chain.tip().topoheight())) {
            for (Block block = new Block(0); reader.next(block); ) {
                try {
                    requireValid(chain.apply(block));
                } catch (IllegalArgumentException | CompletionException e) {
                    throw reader.error(
                            Objects.requireNonNullElse(e.getCause(), e).getMessage() + "; was the file edited?");
                }
            }
        }
    }

    /** Makes a block of what waits in the pool, even if nothing does. */
    synchronized void mine() {
        commit(build());
    }

    /** Makes blocks of what waits in the pool now. What arrives meanwhile need not get in, so this ends under any load. */
    synchronized void mineWaiting() {
        for (int left = validator.mempool().size(); left > 0; ) {
            Block block = build();
            if (block.size() == 0) {
                return;
            }
            commit(block);
            left -= block.size();
        }
    }

    /** Makes an empty block whose reward goes to an account: a history can hold that, whatever the amount. */
    synchronized void fund(Bytes32 account, long amount) {
        if (Long.compareUnsigned(chain.tip().header().supply() + amount, amount) < 0) {
            throw RpcException.invalidParams("the supply would not fit in 64 bits");
        }
        commitChecked(stamp(new Block(chain.tip().topoheight() + 1), account, amount));
    }

    /** Makes an empty block so many topoheights above the tip. */
    synchronized void skip(long topoheights) {
        commitChecked(stamp(new Block(chain.tip().topoheight() + topoheights), miner, 0));
    }

    synchronized Mark mark() {
        try {
            return new Mark(blocks, history.length());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes back the blocks since a mark, unless the store cannot undo so many, and empties the pool. */
    synchronized void revert(Mark mark) {
        BlockMethods.await(
                validator,
                () -> chain.rollBack((int) Math.min(blocks - mark.blocks, Integer.MAX_VALUE), admissions::clear));
        if (blocks > mark.blocks) {
            blocks = mark.blocks;
            write(() -> history.cutTo(mark.fileLength));
        }
    }

    @Override
    public synchronized void close() throws IOException {
        history.close();
    }

    private Block build() {
        return validator
                .build(stamp(validator.mempool().candidates(), miner, 0))
                .join()
                .block();
    }

    private Block stamp(Block block, Bytes32 paid, long reward) {
        long parent = chain.tip().header().timestamp();
        long now = System.currentTimeMillis();
        return block.timestamp(chain.tip().header().placeholder() ? now : Math.max(now, parent))
                .miner(paid, reward);
    }

    private void commitChecked(Block block) {
        requireValid(BlockMethods.await(validator, validator.check(block)::join));
        commit(block);
    }

    /** Takes a block that was built or checked on this tip. */
    private void commit(Block block) {
        if (validator.isHalted()) {
            throw new IllegalStateException("the network has halted");
        }
        write(() -> history.append(block));
        BlockResult result = chain.apply(block);
        if (!result.isValid()) {
            validator.halt();
            throw new IllegalStateException("block " + block.topoheight() + " was built, and is invalid");
        }
        blocks++;
        log.executed(block, result);
    }

    private interface FileChange {
        void run() throws IOException;
    }

    /** A network whose history cannot follow it must not go on. */
    private void write(FileChange change) {
        try {
            change.run();
        } catch (IOException e) {
            validator.halt();
            throw new UncheckedIOException("the history cannot be written: " + IoReason.of(e), e);
        }
    }

    private static void requireValid(BlockResult result) {
        if (!result.isValid()) {
            Object cause = result.fault() != null ? result.fault() : result.transaction(result.size() - 1);
            throw new IllegalArgumentException("block " + result.topoheight() + " is invalid: " + cause);
        }
    }
}
