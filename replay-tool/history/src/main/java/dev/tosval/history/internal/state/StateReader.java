package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Streams a state file into an empty store, one record at a time. Every fault is an {@link InputException}. */
public final class StateReader {
    private static final int MAX_CHAIN_ID = 3;
    private static final List<String> MEMBERS = Stream.concat(
                    Stream.of("network_chain_id", "global_state"),
                    StateSections.ALL.stream().map(StateSection::member))
            .toList();
    private static final List<String> GLOBALS =
            List.of("total_supply", "total_burned", "block_height", "timestamp", "total_energy");

    private final JsonInput in;
    private final ChainRules rules;
    private final Genesis genesis;
    private int chainId;
    private long blockHeight;
    private long totalBurned;
    private long totalSupply;
    private long timestamp;

    private StateReader(JsonInput in, StateStore store, ChainRules rules) {
        this.in = in;
        this.rules = rules;
        genesis = new Genesis(store, rules.extensions()).rules(rules.book());
    }

    /** Loads a whole input, closes it, and returns the state root. */
    public static Bytes32 load(Input input, StateStore store, ChainRules rules) {
        return load(input, store, rules, _ -> {});
    }

    /** Also lets the caller add to the state, after the file's last record. */
    public static Bytes32 load(Input input, StateStore store, ChainRules rules, Consumer<Genesis> more) {
        try (JsonInput in = new JsonInput(input)) {
            in.firstDocument();
            StateReader reader = new StateReader(in, store, rules);
            reader.readMembers();
            in.requireEnd(); // first, so that a damaged file never leaves a usable store
            more.accept(reader.genesis);
            return reader.finish();
        }
    }

    /** Loads the state that is the value here, inside a larger file, and returns the state root. */
    public static Bytes32 loadValue(JsonInput in, StateStore store, ChainRules rules) {
        StateReader reader = new StateReader(in, store, rules);
        reader.readMembers();
        return reader.finish();
    }

    private void readMembers() {
        int line = in.line();
        boolean anyKnown = false;
        boolean anyUnknown = false;
        for (in.enterObject(); in.nextMember(); ) {
            if (MEMBERS.contains(in.name())) {
                anyKnown = true;
                readMember();
            } else {
                anyUnknown = true;
                in.skipUnknown(MEMBERS);
            }
        }
        if (anyUnknown && !anyKnown) {
            throw in.error(line, "not a state: it has no network_chain_id, global_state or accounts");
        }
    }

    private void readMember() {
        switch (in.name()) {
            case "network_chain_id" -> chainId = in.upTo(MAX_CHAIN_ID);
            case "global_state" -> readGlobals();
            default -> {
                StateSection section = StateSections.named(in.name());
                section.missingOption(rules)
                        .ifPresentOrElse(option -> skipSection(section, option), () -> readSection(section));
            }
        }
    }

    private void skipSection(StateSection section, String option) {
        if (!in.isArray()) {
            in.skip();
            return;
        }
        boolean warned = false;
        for (in.enterArray(); in.nextRecord(); warned = true) {
            if (!warned) {
                in.warn("the list \"" + section.member() + "\" is ignored without " + option);
            }
            in.skip();
        }
    }

    private void readGlobals() {
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "total_supply" -> totalSupply = in.unsigned();
                case "total_burned" -> totalBurned = in.unsigned();
                case "block_height" -> blockHeight = in.unsigned();
                case "timestamp" -> timestamp = in.unsigned();
                case "total_energy" -> in.skip(); // written for people
                default -> in.skipUnknown(GLOBALS);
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
