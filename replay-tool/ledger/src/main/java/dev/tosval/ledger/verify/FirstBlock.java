package dev.tosval.ledger.verify;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.follow.Field;
import dev.tosval.history.internal.records.follow.Slot;
import dev.tosval.ledger.chain.Emission;
import dev.tosval.ledger.chain.Header;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.ledger.chain.Versions;
import dev.tosval.ledger.verify.Difference.Subject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks block 0, which gives the developer its whole reward and does nothing else. */
final class FirstBlock {
    private static final Slot BALANCE = new Slot(Block.DEVELOPER, Field.BALANCE);
    private static final Slot NONCE = new Slot(Block.DEVELOPER, Field.NONCE);

    private final Findings findings;
    private final Map<Slot, @Nullable Object> versions = new HashMap<>();
    private boolean hasAllocation;
    private boolean agrees = true;

    private FirstBlock(Findings findings) {
        this.findings = findings;
    }

    static boolean agrees(NodeLedger ledger, Findings findings) {
        FirstBlock block = new FirstBlock(findings);
        block.check(ledger);
        return block.agrees;
    }

    private void check(NodeLedger ledger) {
        Bytes32 hash = ledger.hashAt(0);
        Header header = ledger.header(hash);
        compare(new Subject(null, "block_hash"), hash, header.hash(), Causes.ALTERED);
        new Versions(ledger).between(0, 0, (_, slot, value) -> {
            if (slot.address().equals(Block.DEVELOPER)) {
                versions.put(slot, value);
            } else {
                hasAllocation = true;
            }
        });
        // A test network may be given other accounts at 0. Nothing says what they should hold, or the developer then.
        if (!hasAllocation) {
            Emission emission = ledger.emissionAt(0);
            compare(BALANCE, emission.reward());
            compare(NONCE, 0L);
            compare(new Subject(null, "emitted"), emission.emitted(), emission.reward(), Causes.NONE);
            compare(new Subject(null, "burned"), emission.burned(), 0L, Causes.NONE);
        }
    }

    private void compare(Slot slot, long replay) {
        compare(new Subject(slot.address(), slot.field().label()), versions.get(slot), replay, Causes.NONE);
    }

    private void compare(Subject subject, @Nullable Object ledger, Object replay, String cause) {
        if (!Objects.equals(ledger, replay)) {
            agrees = false;
            findings.add(new Difference(0, subject, Values.of(ledger), Values.of(replay), List.of(), cause));
        }
    }
}
