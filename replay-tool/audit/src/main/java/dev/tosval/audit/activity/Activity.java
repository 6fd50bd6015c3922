package dev.tosval.audit.activity;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.Change;
import dev.tosval.pipeline.internal.oversight.Sighting;
import dev.tosval.pipeline.internal.oversight.policy.Meter;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gathers each agent's {@link AgentLog} on the apply thread. A block may yet prove invalid, so what it did waits in reused
 * entries until it is committed.
 */
public final class Activity {
    private final Set<Bytes32> chosen;
    private final Map<Bytes32, AgentLog> logs = new HashMap<>();
    private long origin = -1;

    // The block in progress.
    private final Waiting<Deed> deeds = new Waiting<>(Deed::new);
    private final Waiting<Reading> readings = new Waiting<>(Reading::new);
    private final List<Consumer<Moment>> rarities = new ArrayList<>();

    /** Follows the chosen accounts, or every agent account if none is chosen. */
    public Activity(Set<Bytes32> chosen) {
        this.chosen = chosen;
    }

    public void signed(Sighting tx) {
        if (chosen.isEmpty() ? !tx.isFromAgent() : !chosen.contains(tx.source())) {
            return;
        }
        AgentLog log = logOf(tx.source());
        log.signedUnder(tx.policyHash());
        deeds.next().set(log, tx);
        if (tx.isAccepted() && tx.flow() != Sighting.Flow.NONE) {
            noteLargeTransfers(log, tx);
        }
        Change change = tx.change();
        if (change != null) {
            int index = tx.index();
            String text = Milestones.text(change, Words.signer(tx.signer(), tx.keyId()));
            rarities.add(
                    moment -> log.timeline().add(new Timeline.Event(moment, index, Milestones.weight(change), text)));
        }
    }

    public void metered(Bytes32 account, Meter meter, long used) {
        if (chosen.isEmpty() || chosen.contains(account)) {
            readings.next().set(logOf(account), meter, used);
        }
    }

    public void committed(Moment moment) {
        origin = origin < 0 ? moment.topoheight() : origin;
        long time = moment.topoheight() - origin;
        for (int i = 0; i < deeds.size(); i++) {
            deeds.get(i).enter(moment.topoheight(), time);
        }
        for (int i = 0; i < readings.size(); i++) {
            readings.get(i).enter(time);
        }
        rarities.forEach(rarity -> rarity.accept(moment));
        discarded();
    }

    public void discarded() {
        deeds.clear();
        readings.clear();
        rarities.clear();
    }

    /** Puts the breaker's tripping on its account's timeline. */
    public void note(Finding finding, Moment moment) {
        AgentLog log = logs.get(finding.account());
        if (log != null && finding.kind() == FindingKind.BREAKER_TRIPPED) {
            log.timeline().add(new Timeline.Event(moment, finding.index(), Timeline.Weight.ALARM, finding.message()));
        }
    }

    Set<Bytes32> chosen() {
        return chosen;
    }

    AgentLog logOf(Bytes32 account) {
        AgentLog log = logs.get(account);
        if (log == null) {
            log = new AgentLog();
            logs.put(account.copy(), log);
        }
        return log;
    }

    private void noteLargeTransfers(AgentLog log, Sighting tx) {
        for (tx.rewindEntries(); tx.nextEntry(); ) {
            if (log.isAmongLargest(tx.entryAsset(), tx.entryAmount())) {
                Bytes32 asset = tx.entryAsset().copy();
                AssetLog.Payment payment = new AssetLog.Payment(
                        tx.hash().copy(),
                        tx.flow(),
                        Words.signer(tx.signer(), tx.keyId()),
                        tx.entryRecipient().copy(),
                        tx.entryAmount(),
                        memo(tx.entryMemo()));
                rarities.add(moment -> log.addPayment(asset, new Dated<>(moment, payment)));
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
