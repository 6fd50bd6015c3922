package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.ruleset.OptInRuleSets;
import java.util.List;
import java.util.stream.Stream;

/** The lists of a state file, in the dump's order. */
final class StateSections {
    static final List<StateSection> ALL = Stream.concat(
                    Stream.of(
                            new AccountSection(),
                            new AgentSection(),
                            new MultisigSection(),
                            new EnergySection(),
                            new NameSection(),
                            new BytesSection(
                                    "contracts", "hash", "module", StoredState::forEachContract, Genesis::contract),
                            new BytesSection(
                                    "host_records",
                                    "key",
                                    "value",
                                    StoredState::forEachHostRecord,
                                    Genesis::hostRecord),
                            new HistorySection()),
                    OptInRuleSets.ALL.stream().flatMap(ExtensionSection::of))
            .toList();

    private StateSections() {}

    static StateSection named(String member) {
        return ALL.stream()
                .filter(section -> section.member().equals(member))
                .findFirst()
                .orElseThrow();
    }
}
