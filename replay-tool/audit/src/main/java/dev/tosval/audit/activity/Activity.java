package dev.tosval.audit.activity;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.pipeline.internal.oversight.Witness;
import dev.tosval.pipeline.internal.oversight.check.BasisPoints;
import dev.tosval.pipeline.internal.oversight.policy.Meter;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gathers each agent's {@link AgentLog} on the apply thread. A block may yet prove invalid, so what it did waits in reused
 * entries until it is committed.
 */
public final class Activity implements Witness {
    private final Set<Bytes32> chosen;
    private final Map<Bytes32, AgentLog> logs = new HashMap<>();
    private final Set<Bytes32> policyHashes = new HashSet<>();
    private final MutableBytes32 policyHash = new MutableBytes32();
    private final SessionKeyView sessionKey = new SessionKeyView();
    private final TransferEntries entry = new TransferEntries();
    private final Milestones milestones = new Milestones();
    private long origin = -1;

    // The block in progress.
    private final Waiting<Deed> deeds = new Waiting<>(Deed::new);
    private final Waiting<Reading> readings = new Waiting<>(Reading::new);
    private final List<Runnable> rarities = new ArrayList<>();

    /** Follows the chosen accounts, or every agent account if none is chosen. */
    public Activity(Set<Bytes32> chosen) {
        this.chosen = chosen;
    }

    @Override
    public void signed(Judgement j, int index) {
        Row agent = j.agent();
        boolean accepted = j.outcome().isAccepted();
        if (agent != null && !policyHashes.contains(AgentRecord.policyHash(agent, policyHash))) {
            policyHashes.add(policyHash.copy());
        }
        boolean registers = accepted && j.tx().type() == TransactionTypes.AGENT_ACCOUNT;
        if (chosen.isEmpty() ? agent == null && !registers : !chosen.contains(j.tx().source())) {
            return;
        }
        AgentLog log = logOf(j.tx().source());
        deeds.next().set(log, j, accepted && j.outcome().signer() == SignerRole.SESSION ? capPoints(j) : 0);
        if (!accepted) {
            return;
        }
        if (j.tx().type() == TransactionTypes.TRANSFERS) {
            noteLargeTransfers(log, j);
        } else {
            milestones
                    .of(j, index)
                    .ifPresent(event -> rarities.add(() -> log.timeline().add(event)));
        }
    }

    @Override
    public void metered(Bytes32 account, Meter meter, long used) {
        if (chosen.isEmpty() || chosen.contains(account)) {
            readings.next().set(logOf(account), meter, used);
        }
    }

    @Override
    public void blockClosed(long topoheight, boolean committed) {
        if (committed) {
            origin = origin < 0 ? topoheight : origin;
            for (int i = 0; i < deeds.size(); i++) {
                deeds.get(i).enter(topoheight - origin);
            }
            for (int i = 0; i < readings.size(); i++) {
                readings.get(i).enter(topoheight - origin);
            }
            rarities.forEach(Runnable::run);
        }
        deeds.clear();
        readings.clear();
        rarities.clear();
    }

    /** Puts the breaker's tripping on its account's timeline. */
    public void note(Finding finding) {
        AgentLog log = logs.get(finding.account());
        if (log != null && finding.kind() == FindingKind.BREAKER_TRIPPED) {
            log.timeline()
                    .add(new Timeline.Event(
                            finding.topoheight(), finding.index(), Timeline.Weight.ALARM, finding.message()));
        }
    }

    Set<Bytes32> chosen() {
        return chosen;
    }

    /** Returns whether an account had this policy hash as it sent something. */
    boolean sawPolicy(Bytes32 hash) {
        return policyHashes.contains(hash);
    }

    AgentLog logOf(Bytes32 account) {
        AgentLog log = logs.get(account);
        if (log == null) {
            log = new AgentLog();
            logs.put(account.copy(), log);
        }
        return log;
    }

    private long capPoints(Judgement j) {
        Row key = j.ledger().sessionKey(j.tx().source(), j.outcome().keyId());
        return BasisPoints.of(
                j.spending().value(), sessionKey.wrap(key.bytes(), 0).cap());
    }

    private void noteLargeTransfers(AgentLog log, Judgement j) {
        for (entry.wrap(j.tx()); entry.next(); ) {
            if (log.isAmongLargest(entry.asset(), entry.amount())) {
                int from = entry.extraDataOffset();
                int length = entry.extraDataLength();
                AssetLog.Payment payment = new AssetLog.Payment(
                        j.topoheight(),
                        j.outcome().signer(),
                        j.outcome().keyId(),
                        entry.destination().copy(),
                        entry.amount(),
                        length <= 0 ? "" : memo(Arrays.copyOfRange(j.tx().bytes(), from, from + length)));
                Bytes32 asset = entry.asset().copy();
                rarities.add(() -> log.addPayment(asset, payment));
            }
        }
    }

    private static String memo(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        return Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)
                ? text
                : "0x" + HexFormat.of().formatHex(bytes);
    }

    /** What a policy's window held. */
    private static final class Reading {
        private AgentLog log = AgentLog.NOBODY;
        private @Nullable Meter meter;
        private long used;

        void set(AgentLog newLog, Meter newMeter, long newUsed) {
            log = newLog;
            meter = newMeter;
            used = newUsed;
        }

        void enter(long time) {
            log.addReading(Objects.requireNonNull(meter), time, used);
        }
    }

    /** A list whose entries are used again after it is cleared. */
    private static final class Waiting<T> {
        private final List<T> entries = new ArrayList<>();
        private final Supplier<T> newEntry;
        private int size;

        Waiting(Supplier<T> newEntry) {
            this.newEntry = newEntry;
        }

        T next() {
            if (size == entries.size()) {
                entries.add(newEntry.get());
            }
            return entries.get(size++);
        }

        int size() {
            return size;
        }

        T get(int index) {
            return entries.get(index);
        }

        void clear() {
            size = 0;
        }
    }
}
