package dev.tosval.bench.pipeline;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.tool.bench.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** The generated histories, kept under {@code target} because signing them takes longer than replaying them. */
public final class Histories {
    /** Transactions in one iteration of a benchmark that uses up its history. */
    static final int STRETCH = 120_000;

    static final int WARM_UP_STRETCHES = 3;
    static final int MEASURED_STRETCHES = 5;
    static final int KEY_SCAN_STRETCH = 4_000;

    private static final Path DIRECTORY = Path.of(System.getProperty("tosval.bench.dir", "target"), "histories");

    private Histories() {}

    /** Returns a workload's history, generating it if it is not there. */
    public static HistoryFiles of(Workload workload) throws IOException {
        long transactions = workload == Workload.KEY_SCAN ? 3 * KEY_SCAN_STRETCH : 1_000_000;
        Path history = DIRECTORY.resolve(workload.label() + "-" + transactions);
        if (!Files.exists(history.resolve("blocks.tosb"))) {
            Scratch.generate(workload, transactions, null, history);
        }
        return HistoryFiles.in(history);
    }

    static Scratch newScratch() throws IOException {
        return new Scratch(Files.createDirectories(DIRECTORY));
    }

    static <S extends StateStore> S withGenesis(Workload workload, S store) throws IOException {
        of(workload).loadGenesis(store, Set.of(), InputStream.nullInputStream());
        return store;
    }

    static BlockReader blocks(Workload workload) throws IOException {
        return of(workload).openBlocks(InputStream.nullInputStream());
    }
}
