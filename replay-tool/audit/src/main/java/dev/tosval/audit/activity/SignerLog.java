package dev.tosval.audit.activity;

import dev.tosval.core.internal.util.Unsigned;
import dev.tosval.pipeline.internal.oversight.policy.TypeNames;
import java.util.BitSet;
import java.util.stream.Collectors;

/** What one key of an account signed. */
public final class SignerLog {
    static final String OTHER_KEYS = "Other session keys";

    long accepted;
    long rejected;
    private final BitSet types = new BitSet();
    private int lastType = -1;
    private final String name;
    private final long[] spent = new long[AgentLog.MAX_ASSETS];

    SignerLog(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public long accepted() {
        return accepted;
    }

    public long rejected() {
        return rejected;
    }

    /** Returns what it spent, without fees, of the asset at this place in {@link AgentLog#assets}. */
    public long spent(int slot) {
        return spent[slot];
    }

    /** Names the types of its accepted transactions. */
    public String types() {
        return types.stream().mapToObj(TypeNames::of).collect(Collectors.joining(", "));
    }

    void accept(int type) {
        accepted++;
        if (type != lastType) {
            lastType = type;
            types.set(type);
        }
    }

    long signed() {
        return accepted + rejected;
    }

    void spend(int slot, long amount) {
        spent[slot] = Unsigned.saturatedSum(spent[slot], amount);
    }

    SignerLog add(SignerLog other) {
        accepted += other.accepted;
        rejected += other.rejected;
        types.or(other.types);
        for (int slot = 0; slot < spent.length; slot++) {
            spend(slot, other.spent[slot]);
        }
        return this;
    }
}
