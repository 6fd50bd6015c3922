package dev.tosval.bench.pipeline;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.engine.BlockHeader;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.seal.Sealer;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.internal.signer.Announcements;
import dev.tosval.pipeline.internal.signer.KnownSignatures;
import dev.tosval.pipeline.internal.signer.ReadAhead;
import dev.tosval.pipeline.internal.signer.Signed;
import dev.tosval.pipeline.internal.signer.SignerSearch;
import dev.tosval.pipeline.internal.signer.Signing;
import dev.tosval.tool.bench.Scratch;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * All that follows verifying, on one thread, with every signature already checked: the rules, the key rings, sealing, the
 * commitment and a durable commit. A pipeline of few threads leaves this much to its apply thread.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = Histories.WARM_UP_STRETCHES)
@Measurement(iterations = Histories.MEASURED_STRETCHES)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms3g", "-Xmx3g"}) // the whole history waits in the heap
public class ApplyBenchmark {
    private record Verified(BlockHeader header, List<Signed> transactions) {}

    @Param({"transfers", "agents", "cold"})
    public String workload;

    private final Deque<Verified> blocks = new ArrayDeque<>();
    private Signing signing;
    private KnownSignatures signatures;
    private Scratch scratch;
    private ChronicleStore store;
    private BlockExecutor executor;
    private Sealer sealer;
    private ReadAhead readAhead;

    @Setup
    public void verifyEverything() throws IOException {
        Workload shape = Workload.named(workload);
        Validator.warmUp().join();
        signing = new Signing(Kernels.select(Kernels.Choice.AUTO, Kernels.defaultKeyCacheBytes()));
        signatures = signing.newKnownSignatures();
        scratch = Histories.newScratch();

        // Guessing signers needs the state to move along, so the history is applied once beforehand.
        MemoryStore rehearsal = Histories.withGenesis(shape, new MemoryStore(0));
        applyTo(rehearsal);
        SignerSearch search = signing.newSearch(address -> signing.rings().load(address, executor.ledger()));
        try (BlockReader reader = Histories.blocks(shape)) {
            for (Block block = new Block(0); reader.next(block); block = new Block(0)) {
                blocks.add(verify(block, search));
                apply(blocks.getLast());
            }
        }
        store = Histories.withGenesis(shape, ChronicleStore.open(scratch.resolve("state")));
        applyTo(store);
    }

    private void applyTo(StateStore state) {
        executor = new BlockExecutor(new Ledger(state), HostHandler.NONE, null, null);
        sealer = new Sealer(executor, state);
        readAhead = new ReadAhead(executor.ledger().overlay(), state::prefetch);
    }

    private Verified verify(Block block, SignerSearch search) {
        TransactionDecoder decoder = new TransactionDecoder(List.of());
        Announcements announcements = new Announcements(decoder);
        BatchHasher hasher = signing.newHasher();
        List<Signed> transactions = new ArrayList<>();
        for (int i = 0; i < block.size(); i++) {
            Signed signed = new Signed();
            decoder.decode(block.bytes(), block.offset(i), block.length(i), signed.tx());
            signed.tx().hashWith(hasher);
            announcements.note(block.bytes(), block.offset(i), block.length(i), i);
            announcements.tell(signed, i);
            search.add(signed, null);
            transactions.add(signed);
        }
        hasher.flush();
        search.run();
        return new Verified(new BlockHeader().set(block), transactions);
    }

    @Benchmark
    @OperationsPerInvocation(Histories.STRETCH)
    public void apply() {
        for (int done = 0;
                done < Histories.STRETCH;
                done += blocks.removeFirst().transactions().size()) {
            apply(blocks.getFirst());
            if (blocks.size() % 10 == 0) {
                var _ = store.sync(); // about as often as the pipeline would
            }
        }
        store.sync().join();
    }

    private void apply(Verified block) {
        sealer.begin(block.header(), BlockMode.ATOMIC, Purpose.APPLY);
        List<Signed> transactions = block.transactions();
        for (int i = 0; i < transactions.size(); i++) {
            if (i % ReadAhead.TRANSACTIONS == 0) {
                int end = Math.min(i + ReadAhead.TRANSACTIONS, transactions.size());
                for (int ahead = i; ahead < end; ahead++) {
                    readAhead.expect(transactions.get(ahead));
                }
                readAhead.warmUpTo(end);
            }
            Signed signed = transactions.get(i);
            if (!executor.judge(signed.tx(), signatures.of(signed))) {
                throw new IllegalStateException("a generated history is invalid: " + sealer.finish());
            }
            signing.rings().follow(signed.tx(), true, false, executor.ledger());
        }
        sealer.finish();
    }

    @TearDown
    public void close() throws IOException {
        store.close();
        signing.close();
        scratch.close();
    }
}
