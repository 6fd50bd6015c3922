package dev.tosval.core.internal.ledger;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.state.AgentAccount;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A record of {@link Tables#AGENTS}. A pool or root that is not set is all zeros after its flag.
 *
 * <pre>
 * | controller | policy hash | u8 status | u8 has pool | pool | u8 has root | root |
 * </pre>
 */
public final class AgentRecord {
    private static final int CONTROLLER_OFFSET = 0;
    private static final int POLICY_OFFSET = 32;
    private static final int STATUS_OFFSET = 64;
    private static final int POOL_OFFSET = 65;
    private static final int ROOT_OFFSET = 98;
    private static final int LENGTH = 131;

    private AgentRecord() {}

    public static void create(Row row) {
        row.resize(LENGTH);
    }

    public static Bytes32 controller(Row row, MutableBytes32 into) {
        return into.set(row.bytes(), CONTROLLER_OFFSET);
    }

    public static void setController(Row row, Bytes32 controller) {
        row.putBytes32(CONTROLLER_OFFSET, controller);
    }

    public static Bytes32 policyHash(Row row, MutableBytes32 into) {
        return into.set(row.bytes(), POLICY_OFFSET);
    }

    public static void setPolicyHash(Row row, Bytes32 policyHash) {
        row.putBytes32(POLICY_OFFSET, policyHash);
    }

    public static boolean isFrozen(Row row) {
        return row.getU8(STATUS_OFFSET) != 0;
    }

    public static void setFrozen(Row row, boolean frozen) {
        row.putU8(STATUS_OFFSET, frozen ? 1 : 0);
    }

    public static @Nullable Bytes32 energyPool(Row row, MutableBytes32 into) {
        return getOptional(row, POOL_OFFSET, into);
    }

    public static void setEnergyPool(Row row, @Nullable Bytes32 pool) {
        putOptional(row, POOL_OFFSET, pool);
    }

    public static boolean hasSessionKeyRoot(Row row) {
        return row.getU8(ROOT_OFFSET) != 0;
    }

    public static void setSessionKeyRoot(Row row, @Nullable Bytes32 root) {
        putOptional(row, ROOT_OFFSET, root);
    }

    public static AgentAccount read(Bytes32 address, Row row) {
        return new AgentAccount(
                address,
                row.getBytes32(CONTROLLER_OFFSET),
                row.getBytes32(POLICY_OFFSET),
                isFrozen(row),
                Optional.ofNullable(energyPool(row, new MutableBytes32())),
                Optional.ofNullable(getOptional(row, ROOT_OFFSET, new MutableBytes32())));
    }

    public static void write(Row row, AgentAccount agent) {
        create(row);
        setController(row, agent.controller());
        setPolicyHash(row, agent.policyHash());
        setFrozen(row, agent.frozen());
        setEnergyPool(row, agent.energyPool().orElse(null));
        setSessionKeyRoot(row, agent.sessionKeyRoot().orElse(null));
    }

    private static @Nullable Bytes32 getOptional(Row row, int offset, MutableBytes32 into) {
        return row.getU8(offset) == 0 ? null : into.set(row.bytes(), offset + 1);
    }

    private static void putOptional(Row row, int offset, @Nullable Bytes32 value) {
        row.putU8(offset, value == null ? 0 : 1);
        row.putBytes32(offset + 1, value == null ? Bytes32.ZERO : value);
    }
}
