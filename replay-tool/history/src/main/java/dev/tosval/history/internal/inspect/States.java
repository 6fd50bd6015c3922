package dev.tosval.history.internal.inspect;

import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Streams;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.state.StateReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Opens a state in any of its three forms: a store's directory, a checkpoint or a state file. It never creates a store. */
public final class States {
    private States() {}

    /**
     * Returns the state, for the caller to read and close. A store or a checkpoint knows its rules, so only a state file
     * needs them named.
     *
     * @param asked gives the rules that the user named, with those left out taken from its argument
     */
    public static StateStore open(Path path, UnaryOperator<ChainRules> asked, Streams streams) {
        StateStore store = load(path, asked.apply(ChainRules.DEFAULT), streams);
        RuleBook held = new StoredState(store).rules();
        if (asked.apply(new ChainRules(held, Set.of())).book() != held) {
            store.close();
            throw new InputException(
                    path,
                    "its chain is under the " + held.label() + " rules: give --rules " + held.label()
                            + ", or leave --rules out");
        }
        return store;
    }

    private static StateStore load(Path path, ChainRules rules, Streams streams) {
        if (Files.isDirectory(path)) {
            return Stores.openExisting(path, Stores.MAX_UNDO_DEPTH, streams); // reading must not cost it any undo
        }
        if (!path.equals(Input.STANDARD) && !Files.exists(path)) {
            throw new InputException(path, "no such store, checkpoint or state file");
        }
        StateStore store = Stores.scratchFor(path);
        try (Input input = Input.open(path, streams.in()).warnTo(line -> streams.warn("tosval: " + line))) {
            if (CheckpointFile.startsIn(input)) {
                CheckpointFile.load(input, store);
            } else {
                StateReader.load(input, store, rules);
            }
            return store;
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }
}
