package dev.tosval.bench.pipeline;

import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordValue;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.tool.bench.Scratch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The light stages, and the sequential validator, on the transactions of {@code agents}. Scores are per transaction. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class StageBenchmark {
    private static final int BLOCK_SIZE = 4_000;

    /** The first block, and what it is judged against. */
    @State(Scope.Benchmark)
    public static class FirstBlock {
        final Block block = new Block(0);
        final TransactionDecoder decoder = new TransactionDecoder(List.of());
        final TransactionView view = new TransactionView();
        SequentialValidator sequential;

        @Setup
        public void read() throws IOException {
            try (BlockReader reader = Histories.blocks(Workload.AGENTS)) {
                reader.next(block);
            }
            sequential = new SequentialValidator(Histories.withGenesis(Workload.AGENTS, new MemoryStore()));
        }
    }

    /** A history file that starts over at its end. */
    @State(Scope.Benchmark)
    public static class Reading {
        final Block block = new Block(0);
        BlockReader reader;

        @Setup
        public void open() throws IOException {
            reader = Histories.blocks(Workload.AGENTS);
        }

        @TearDown
        public void close() {
            reader.close();
        }
    }

    /** The keys of each session key's three records, in a store just reopened so that reads reach the maps. */
    @State(Scope.Benchmark)
    public static class Roles {
        final List<RecordKey> keys = new ArrayList<>();
        final RecordValue value = new RecordValue();
        Scratch scratch;
        ChronicleStore store;
        int next;

        @Setup
        public void open() throws IOException {
            scratch = Histories.newScratch();
            Histories.withGenesis(Workload.AGENTS, ChronicleStore.open(scratch.resolve("state")))
                    .close();
            store = ChronicleStore.open(scratch.resolve("state"));
            store.scan(Tables.SESSION_KEYS.id(), (key, _, _, _) -> {
                for (Table table : List.of(Tables.ACCOUNTS, Tables.AGENTS, Tables.SESSION_KEYS)) {
                    keys.add(new RecordKey().set(key.bytes(), 0, 1 + table.keyLength()));
                    keys.getLast().bytes()[0] = (byte) table.id();
                }
            });
        }

        @TearDown
        public void close() throws IOException {
            store.close();
            scratch.close();
        }
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK_SIZE)
    public Block read(Reading reading) throws IOException {
        while (!reading.reader.next(reading.block)) {
            reading.close();
            reading.open();
        }
        return reading.block;
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK_SIZE)
    public long decode(FirstBlock first) {
        long fees = 0;
        for (int i = 0; i < BLOCK_SIZE; i++) {
            first.decoder.decode(first.block.bytes(), first.block.offset(i), first.block.length(i), first.view);
            fees += first.view.fee();
        }
        return fees;
    }

    /** The account, its agent record and one session key: what a role costs when the overlay does not hold it. */
    @Benchmark
    public int roleLookup(Roles roles) {
        for (int i = 0; i < 3; i++) {
            if (!roles.store.read(roles.keys.get(roles.next++), roles.value)) {
                throw new IllegalStateException("a record is missing");
            }
        }
        roles.next %= roles.keys.size();
        return roles.value.length();
    }

    /** Tries keys in the node's order, with the scalar kernel. */
    @Benchmark
    @OperationsPerInvocation(BLOCK_SIZE)
    public BlockResult sequentialValidator(FirstBlock first) {
        return first.sequential.check(first.block, BlockMode.ATOMIC);
    }
}
