package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;

/** Streams a state file into an empty store, one record at a time. Every fault is an {@link InputException}. */
public final class StateReader {
    private static final int MAX_CHAIN_ID = 3;

    private final JsonInput in;
    private final Set<Extension> extensions;
    private final RuleBook rules;
    private final Genesis genesis;
    private int chainId;
    private long blockHeight;
    private long totalBurned;
    private long totalSupply;
    private long timestamp;

    private StateReader(JsonInput in, StateStore store, Set<Extension> extensions, RuleBook rules) {
        this.in = in;
        this.extensions = extensions;
        this.rules = rules;
        genesis = new Genesis(store, extensions).rules(rules);
    }

    /** Loads a file under the sound rules, and returns the state root. */
    public static Bytes32 load(Path file, StateStore store, Set<Extension> extensions) {
        return load(Input.open(file), store, extensions);
    }

    /** Loads a whole input under the sound rules. */
    public static Bytes32 load(Input input, StateStore store, Set<Extension> extensions) {
        return load(input, store, extensions, RuleBook.SOUND);
    }

    /** Loads a whole input, closes it, and returns the state root. */
    public static Bytes32 load(Input input, StateStore store, Set<Extension> extensions, RuleBook rules) {
        return load(input, store, extensions, rules, _ -> {});
    }

    /** Also lets the caller add to the state, after the file's last record. */
    public static Bytes32 load(
            Input input, StateStore store, Set<Extension> extensions, RuleBook rules, Consumer<Genesis> more) {
        try (JsonInput in = new JsonInput(input)) {
            in.firstDocument();
            StateReader reader = new StateReader(in, store, extensions, rules);
            reader.readMembers();
            in.requireEnd(); // first, so that a damaged file never leaves a usable store
            more.accept(reader.genesis);
            return reader.finish();
        }
    }

    /** Loads the state that is the value here, inside a larger file, and returns the state root. */
    public static Bytes32 loadValue(JsonInput in, StateStore store, Set<Extension> extensions, RuleBook rules) {
        StateReader reader = new StateReader(in, store, extensions, rules);
        reader.readMembers();
        return reader.finish();
    }

    private void readMembers() {
        int line = in.line();
        boolean anyKnown = false;
        boolean anyUnknown = false;
        for (in.enterObject(); in.nextMember(); ) {
            if (readMember()) {
                anyKnown = true;
            } else {
                anyUnknown = true;
                in.skip();
            }
        }
        if (anyUnknown && !anyKnown) {
            throw in.error(line, "not a state: it has no network_chain_id, global_state or accounts");
        }
    }

    private boolean readMember() {
        switch (in.name()) {
            case "network_chain_id" -> chainId = in.upTo(MAX_CHAIN_ID);
            case "global_state" -> readGlobals();
            default -> {
                for (StateSection section : StateSections.ALL) {
                    if (section.member().equals(in.name())
                            && section.missingOption(extensions, rules).isEmpty()) {
                        readSection(section);
                        return true;
                    }
                }
                return false;
            }
        }
        return true;
    }

    private void readGlobals() {
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "total_supply" -> totalSupply = in.unsigned();
                case "total_burned" -> totalBurned = in.unsigned();
                case "block_height" -> blockHeight = in.unsigned();
                case "timestamp" -> timestamp = in.unsigned();
                default -> in.skip();
            }
        }
    }

    private void readSection(StateSection section) {
        for (in.enterArray(); in.nextRecord(); ) {
            int line = in.line();
            in.requireNotNull();
            try {
                section.load(in, genesis);
            } catch (IllegalArgumentException e) {
                throw in.error(line, section.member() + ": " + e.getMessage());
            }
        }
    }

    private Bytes32 finish() {
        try {
            return genesis.finish(new Globals(chainId, blockHeight, totalBurned, totalSupply, timestamp));
        } catch (IllegalArgumentException e) {
            throw in.error(String.valueOf(e.getMessage()));
        }
    }
}
