package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.StateFields;
import dev.tosval.history.internal.records.StoredState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The {@code balance_history} of a state under the node rules. Its first record says where the histories start, and each
 * of the others is one balance's.
 */
final class HistorySection implements StateSection {
    private static final String MEMBER = "balance_history";
    private static final int VERSION = 1;
    private static final List<String> MEMBERS =
            List.of("version", "since", "address", "asset", "last_spent", "rest", "versions");
    private static final List<String> VERSION_MEMBERS = List.of("topoheight", "balance");

    @Override
    public String member() {
        return MEMBER;
    }

    @Override
    public Optional<String> missingOption(ChainRules rules) {
        return rules.book() == RuleBook.NODE ? Optional.empty() : Optional.of("--rules node");
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        Optional<Bytes32> address = Optional.empty();
        OptionalLong since = OptionalLong.empty();
        Bytes32 asset = Bytes32.ZERO;
        long lastSpent = 0;
        long rest = 0;
        List<BalanceHistory.Version> versions = new ArrayList<>();
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "version" -> requireVersion(in);
                case "since" -> since = OptionalLong.of(in.unsigned());
                case "address" -> address = in.optionalBytes32();
                case "asset" -> asset = in.bytes32();
                case "last_spent" -> lastSpent = in.unsigned();
                case "rest" -> rest = in.unsigned();
                case "versions" -> readVersions(in, versions);
                default -> in.skipUnknown(MEMBERS);
            }
        }
        if (since.isPresent() == address.isPresent()) {
            throw new IllegalArgumentException("a record has either since or address");
        }
        since.ifPresent(genesis::historyStart);
        if (address.isPresent()) {
            genesis.balanceHistory(new BalanceHistory(address.get(), asset, lastSpent, rest, versions));
        }
    }

    @Override
    public void dump(StoredState state, StateWriter out) {
        if (state.rules() == RuleBook.NODE) {
            out.record(
                    MEMBER,
                    new JsonObject()
                            .put("version", VERSION)
                            .put("since", state.view().historyStart()));
            state.forEachBalanceHistory(history -> out.record(
                    MEMBER,
                    new JsonObject().put("address", history.address()).put("asset", history.asset()),
                    StateFields.of(history)));
        }
    }

    private static void requireVersion(JsonInput in) {
        long version = in.unsigned();
        if (version != VERSION) {
            throw in.error(MEMBER + " has format version " + Long.toUnsignedString(version)
                    + ", and this release reads version " + VERSION);
        }
    }

    /** An account that only receives has a version for every block, so a record's limits hold for each of them. */
    private static void readVersions(JsonInput in, List<BalanceHistory.Version> versions) {
        for (in.enterArray(); in.nextRecord(); ) {
            in.requireNotNull();
            long topoheight = 0;
            long balance = 0;
            for (in.enterObject(); in.nextMember(); ) {
                switch (in.name()) {
                    case "topoheight" -> topoheight = in.unsigned();
                    case "balance" -> balance = in.unsigned();
                    default -> in.skipUnknown(VERSION_MEMBERS);
                }
            }
            versions.add(new BalanceHistory.Version(topoheight, balance));
        }
    }
}
