package dev.tosval.ledger.copy;

import dev.tosval.core.block.Block;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.records.follow.Ending;
import dev.tosval.history.internal.records.follow.Intent;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.ledger.chain.StartingState;
import dev.tosval.ledger.chain.StoredBlock;
import dev.tosval.ledger.verify.LedgerStore;
import dev.tosval.ledger.verify.Report;
import dev.tosval.ledger.verify.Totals;
import dev.tosval.ledger.verify.Verification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a ledger as a history. A ledger does not say why a transaction was not executed, and one that failed has effects
 * that a skipped one has not, so the blocks are those that a {@link Verification} passes.
 */
public final class LedgerImport {
    private final NodeLedger ledger;
    private final ImportFile file;
    private final Block block = new Block(0);

    /** The last block that an earlier run wrote. */
    private final long present;

    private long blocks;
    private long transactions;
    private long earlyReferences;

    /** Writes the starting state, or checks that the files of an earlier run can go on with this ledger. */
    public LedgerImport(NodeLedger ledger, Output genesis, ImportFile file) throws IOException {
        this.ledger = ledger;
        this.file = file;
        present = file.hasBlocks() ? file.lastTopoheight() : ledger.start();
        if (present < ledger.start() || present > ledger.top()) {
            throw new UsageException(file.path() + " ends at topoheight " + present + ", and the ledger has "
                    + ledger.start() + " to " + ledger.top() + ": name another --out");
        }
        if (!file.hasBlocks() || file.firstTopoheight() == ledger.start() + 1) {
            writeGenesis(genesis);
        }
    }

    /** Returns the options of a verification that writes the blocks up to a topoheight. */
    public Verification.Options through(long to) {
        return new Verification.Options(to, true, (stored, endings) -> {
            try {
                write(stored, endings);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    public long blocks() {
        return blocks;
    }

    public long transactions() {
        return transactions;
    }

    /** Says in what ways a replay of the history may part from the ledger. */
    public List<String> caveats(Report report) {
        List<String> caveats = new ArrayList<>();
        Totals totals = report.findings().totals();
        if (totals.count(Totals.Of.DIFFERENCES) > 0) {
            caveats.add("the ledger differs from a replay of these blocks, first at topoheight "
                    + report.findings().differences().getFirst().topoheight() + "; 'tosval verify' says how");
        }
        if (totals.count(Totals.Of.UNVERIFIED) > 0) {
            caveats.add("transactions that tosval cannot validate: " + totals.count(Totals.Of.UNVERIFIED));
        }
        if (earlyReferences > 0) {
            caveats.add("transactions that a replay rejects, as they refer to a block that was later ordered after"
                    + " theirs: " + earlyReferences);
        }
        if (report.span().reached() > report.span().stable()) {
            caveats.add("the blocks above topoheight " + report.span().stable() + " can still be reordered");
        }
        return caveats;
    }

    private void write(StoredBlock stored, List<Ending> endings) throws IOException {
        if (stored.topoheight() < present) {
            return;
        }
        stored.fill(block, index -> endings.get(index) != Ending.SKIPPED);
        if (stored.topoheight() == present) {
            file.resumeAfter(block);
            return;
        }
        file.append(block);
        blocks++;
        transactions += block.size();
        for (int index = 0; index < block.size(); index++) {
            long reference = Intent.of(block.transaction(index)).orElseThrow().referenceTopoheight();
            earlyReferences += Long.compareUnsigned(reference, block.topoheight()) >= 0 ? 1 : 0;
        }
    }

    private void writeGenesis(Output genesis) throws IOException {
        try (LedgerStore scratch = LedgerStore.inMemory(ledger)) {
            // The state at 0 has no past, so it is written in the form that both sets of rules read.
            RuleBook rules = ledger.start() == 0 ? RuleBook.SOUND : RuleBook.NODE;
            new StartingState(ledger, scratch.store(), rules).finish(_ -> {});
            if (!Files.exists(genesis.path())) {
                genesis.write(out -> StateDump.write(scratch.store(), out));
            } else if (!file.hasBlocks()) {
                requireSame(scratch, genesis.path());
            }
        }
    }

    private static void requireSame(LedgerStore state, Path genesis) throws IOException {
        Path dump = Files.createTempFile("tosval-genesis", ".json");
        try {
            try (var out = Files.newOutputStream(dump)) {
                StateDump.write(state.store(), out);
            }
            if (Files.mismatch(dump, genesis) >= 0) {
                throw new UsageException(genesis + " is not this ledger's starting state: name another --out");
            }
        } finally {
            Files.delete(dump);
        }
    }
}
