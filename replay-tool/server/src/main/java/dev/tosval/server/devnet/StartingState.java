package dev.tosval.server.devnet;

import dev.tosval.core.Genesis;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.history.internal.state.StateReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes a development network's genesis: the test accounts, alone or added to a state file or a checkpoint. */
final class StartingState {
    private static final int CHAIN_ID = 3;

    private StartingState() {}

    /** Returns the rules that a checkpoint was made under. A state file does not say. */
    static Optional<ChainRules> rulesOf(Path from) {
        try (Input input = Input.open(from)) {
            return CheckpointFile.startsIn(input)
                    ? Optional.of(CheckpointFile.verify(input).rules())
                    : Optional.empty();
        }
    }

    static byte[] of(TestAccounts accounts, ChainRules rules) throws IOException {
        StateStore store = new MemoryStore(0);
        Genesis genesis = new Genesis(store, rules.extensions()).rules(rules.book());
        accounts.add(accounts.owners(), genesis, 0);
        genesis.finish(new Globals(CHAIN_ID, 0, 0, accounts.owners().size() * TestAccounts.FUNDS, 0));
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        StateDump.write(store, text);
        return text.toByteArray();
    }

    /** An account that the state already has stays as it is. */
    static byte[] from(Path from, TestAccounts accounts, ChainRules rules, Consumer<String> warnings)
            throws IOException {
        StateStore given = load(from, rules, warnings);
        StateView state = new StoredState(given).view();
        Globals globals = state.globals();
        List<TestKey> missing = accounts.owners().stream()
                .filter(owner -> state.account(owner.publicKey()).isEmpty())
                .toList();

        // A finished state takes no more accounts, so it is read a second time.
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        StateDump.write(given, text);
        StateStore joined = new MemoryStore(0);
        StateReader.load(
                Input.of(from.toString(), new ByteArrayInputStream(text.toByteArray())),
                joined,
                rules,
                genesis -> accounts.add(missing, genesis, globals.topoheight()));
        long supply = globals.totalSupply() + missing.size() * TestAccounts.FUNDS;
        text.reset();
        StateDump.write(
                joined,
                new Globals(
                        globals.chainId(), globals.topoheight(), globals.totalBurned(), supply, globals.timestamp()),
                text);
        return text.toByteArray();
    }

    private static StateStore load(Path from, ChainRules rules, Consumer<String> warnings) {
        StateStore store = new MemoryStore(0);
        try (Input input = Input.open(from)) {
            input.warnTo(warnings);
            if (CheckpointFile.startsIn(input)) {
                CheckpointFile.load(input, store);
            } else {
                StateReader.load(input, store, rules);
            }
        }
        return store;
    }
}
