package dev.tosval.audit.activity;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.policy.TypeNames;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one key of an account signed. */
public final class SignerLog {
    static final Comparator<SignerLog> BY_ROLE_AND_ID = Comparator.comparing((SignerLog log) -> log.role)
            .thenComparing((a, b) -> Long.compareUnsigned(a.keyId, b.keyId));

    long accepted;
    long rejected;
    private final SignerRole role;
    private final long keyId;
    private final @Nullable Bytes32 key;
    private final BitSet types = new BitSet();
    private final long[] spent = new long[AgentLog.MAX_ASSETS];
    private int lastType = -1;
    private long firstBlock;
    private long lastBlock;

    SignerLog(SignerRole role, long keyId, @Nullable Bytes32 key) {
        this.role = role;
        this.keyId = keyId;
        this.key = key;
    }

    /** Returns a log for the keys that have none of their own. */
    static SignerLog ofOtherKeys() {
        return new SignerLog(SignerRole.SESSION, 0, null);
    }

    boolean is(SignerRole otherRole, long otherId, Bytes32 otherKey) {
        return keyId == otherId && role == otherRole && otherKey.equals(key);
    }

    public String name() {
        return switch (role) {
            case ACCOUNT, OWNER -> "Owner";
            case CONTROLLER -> "Controller";
            case SESSION -> key == null ? "Other keys" : "Session key " + Long.toUnsignedString(keyId);
        };
    }

    /** Returns the public key of a controller or a session key. */
    public Optional<Bytes32> key() {
        return Optional.ofNullable(key);
    }

    /** Says in which blocks it signed. */
    public String period() {
        return firstBlock == lastBlock
                ? "block " + Words.number(firstBlock)
                : "blocks " + Words.number(firstBlock) + " to " + Words.number(lastBlock);
    }

    void signedAt(long topoheight) {
        firstBlock = signed() == 0 ? topoheight : firstBlock;
        lastBlock = topoheight;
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
        spent[slot] = Units.sum(spent[slot], amount);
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
