package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.EnergyRecords.Freeze;
import dev.tosval.core.state.EnergyRecords.PendingUnfreeze;
import dev.tosval.core.state.EnergyRecords.Share;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.StateFields;
import dev.tosval.history.internal.records.StoredState;
import java.util.List;
import java.util.Map;

/** The {@code energy_resources} of a state file. */
final class EnergySection implements StateSection {
    private static final String MEMBER = "energy_resources";
    private static final long DEFAULT_DURATION_DAYS = 7;
    private static final List<String> FREEZE =
            List.of("amount", "energy_gained", "duration_days", "freeze_height", "unlock_height");
    private static final List<String> DELEGATION =
            List.of("entries", "duration_days", "freeze_height", "unlock_height");
    private static final List<String> PENDING = List.of("amount", "expire_height");
    private static final List<String> MEMBERS =
            List.of("address", "energy", "frozen_tos", "freeze_records", "delegated_records", "pending_unfreezes");

    @Override
    public String member() {
        return MEMBER;
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        Bytes32 address = Bytes32.ZERO;
        long energy = 0;
        long frozen = 0;
        List<Freeze> freezes = List.of();
        List<Delegation> delegations = List.of();
        List<PendingUnfreeze> pending = List.of();
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "address" -> address = in.bytes32();
                case "energy" -> energy = in.unsigned();
                case "frozen_tos" -> frozen = in.unsigned();
                case "freeze_records" -> freezes = in.list(item -> new Fields(item, FREEZE).toFreeze());
                case "delegated_records" -> delegations = in.list(item -> new Fields(item, DELEGATION).toDelegation());
                case "pending_unfreezes" -> pending = in.list(item -> new Fields(item, PENDING).toPendingUnfreeze());
                default -> in.skipUnknown(MEMBERS);
            }
        }
        genesis.energy(address, energy, frozen, new EnergyRecords(freezes, delegations, pending));
    }

    @Override
    public void dump(StoredState state, StateWriter out) {
        state.forEachEnergy(
                (address, records) -> write(out, state.view().account(address).orElseThrow(), records));
    }

    static void write(StateWriter out, Account account, EnergyRecords records) {
        if (!records.isEmpty()) {
            JsonObject totals = new JsonObject()
                    .put("address", account.address())
                    .put("energy", account.energy())
                    .put("frozen_tos", account.frozen());
            out.record(MEMBER, totals, StateFields.of(records));
        }
    }

    /** The members of an item of any of the three lists, which share most of them. */
    private static final class Fields {
        private long amount;
        private long energyGained;
        private long durationDays = DEFAULT_DURATION_DAYS;
        private long freezeHeight;
        private long unlockHeight;
        private long expireHeight;
        private List<Share> shares = List.of();

        Fields(JsonInput in, List<String> known) {
            for (in.enterObject(); in.nextMember(); ) {
                switch (known.contains(in.name()) ? in.name() : "") {
                    case "amount" -> amount = in.unsigned();
                    case "energy_gained" -> energyGained = in.unsigned();
                    case "duration_days" -> durationDays = in.isNull() ? DEFAULT_DURATION_DAYS : in.unsigned();
                    case "freeze_height" -> freezeHeight = in.unsigned();
                    case "unlock_height" -> unlockHeight = in.unsigned();
                    case "expire_height" -> expireHeight = in.unsigned();
                    case "entries" -> shares = in.list(Fields::readShare);
                    default -> in.skipUnknown(known);
                }
            }
        }

        Freeze toFreeze() {
            return new Freeze(amount, energyGained, durationDays, freezeHeight, unlockHeight);
        }

        Delegation toDelegation() {
            return new Delegation(shares, durationDays, freezeHeight, unlockHeight);
        }

        PendingUnfreeze toPendingUnfreeze() {
            return new PendingUnfreeze(amount, expireHeight);
        }

        private static Share readShare(JsonInput in) {
            Map.Entry<Bytes32, Long> share = AccountSection.readKeyedAmount(in, "delegatee", "amount");
            return new Share(share.getKey(), share.getValue());
        }
    }
}
