package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.state.Extension;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.records.RecordKind;
import dev.tosval.history.internal.records.RuleSetRecords;
import dev.tosval.history.internal.records.StoredState;
import java.util.Optional;
import java.util.stream.Stream;

/** A list of an opt-in rule set: one table's records. The rule set rebuilds its indexes from them. */
record ExtensionSection(Extension owner, RecordKind<?> kind) implements StateSection {
    static Stream<StateSection> of(RuleSetRecords ruleSet) {
        return ruleSet.kinds().stream().map(kind -> new ExtensionSection(ruleSet.extension(), kind));
    }

    @Override
    public String member() {
        return kind.member();
    }

    @Override
    public Optional<String> missingOption(ChainRules rules) {
        return rules.extensions().contains(owner) ? Optional.empty() : Optional.of("--extensions " + owner.label());
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        kind.load(in, genesis);
    }

    @Override
    public void dump(StoredState state, StateWriter out) {
        kind.forEach(state, fields -> out.record(member(), fields));
    }
}
