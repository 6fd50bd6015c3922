package dev.tosval.ledger.verify;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.follow.Ending;
import dev.tosval.history.internal.records.follow.Field;
import dev.tosval.history.internal.records.follow.FollowedState;
import dev.tosval.history.internal.records.follow.Intent;
import dev.tosval.history.internal.records.follow.Slot;
import dev.tosval.history.internal.records.follow.TransactionFollower;
import dev.tosval.ledger.chain.Emission;
import dev.tosval.ledger.chain.Network;
import dev.tosval.ledger.chain.StoredBlock;
import dev.tosval.ledger.verify.Difference.Subject;
import dev.tosval.ledger.verify.Totals.Of;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Compares one block's replay with the ledger, and leaves the ledger's values in the state. The apply thread owns it. */
final class BlockComparison implements TransactionFollower {
    private static final int MAX_NAMED_TRANSACTIONS = 20;

    /** What stays the same from block to block. */
    record Setting(Network network, Notes.Origin origin, Findings findings) {}

    private record Disagreement(
            @Nullable Object ledger, @Nullable Object replay) {}

    final StoredBlock block;
    final Ending[] endings;
    final List<Difference> differences = new ArrayList<>();
    final List<Loss> losses = new ArrayList<>();
    final Totals totals = new Totals();

    private final Setting setting;
    private final long emittedBefore;
    private final Map<Bytes32, String> nodeFaults = new TreeMap<>();

    /** The accounts that this block's unverified transactions name. */
    private final Set<Bytes32> unverified = new HashSet<>();

    /** For each account, the transactions that touched it. Made only when there is a difference to explain. */
    private @Nullable Map<Bytes32, List<Bytes32>> touching;

    private int lossesWithReasons;
    private boolean ranContract;
    private boolean ranTwice;

    BlockComparison(StoredBlock block, Setting setting, long emittedBefore) {
        this.block = block;
        this.setting = setting;
        this.emittedBefore = emittedBefore;
        endings = new Ending[block.size()];
    }

    void prepare(FollowedState state) {
        if (!block.hash().equals(block.computedHash())) {
            differ(new Subject(null, "block_hash"), block.hash(), block.computedHash(), List.of(), Causes.ALTERED);
        }
        if (setting.findings().hasInForce(Field.NONCE.label())) {
            restoreNonces(state);
        }
    }

    /** If the node went on from our nonce, the version that we took was the fault, and keeping it would skip this too. */
    private void restoreNonces(FollowedState state) {
        for (int index = 0; index < block.size(); index++) {
            boolean executed = block.isMarkedExecuted(index);
            Intent.of(block.transactions().get(index)).filter(_ -> executed).ifPresent(tx -> {
                Subject nonce = new Subject(tx.source(), Field.NONCE.label());
                Slot slot = new Slot(tx.source(), Field.NONCE);
                if (setting.findings().undoes(nonce, tx.nonce(), state.get(slot))) {
                    state.set(slot, tx.nonce(), block.topoheight());
                }
            });
        }
    }

    @Override
    public void ran(int index, Ending ending, TransactionResult check, TransactionResult result) {
        endings[index] = ending;
        Bytes32 hash = result.hash();
        if (hash == null) {
            return;
        }
        for (; lossesWithReasons < losses.size(); lossesWithReasons++) {
            losses.set(lossesWithReasons, losses.get(lossesWithReasons).because(result));
        }
        boolean intact = hash.equals(block.hashOf(index));
        boolean marksAgree = block.isMarkedExecuted(index) == (ending == Ending.EXECUTED);
        TransactionResult refusal = ending == Ending.MALFORMED && check.isAccepted() ? result : check;
        boolean passed = ending == Ending.SKIPPED || refusal.isAccepted();
        if (!intact) {
            differ(index, "transaction_hash", block.hashOf(index), hash, Causes.ALTERED);
        } else if (!passed || !marksAgree || ending == Ending.UNSUPPORTED) {
            examine(index, ending, passed ? null : refusal, result);
        }
    }

    private void examine(int index, Ending ending, @Nullable TransactionResult refusal, TransactionResult result) {
        Intent tx = intent(index);
        boolean guessed = isJudgedOnAGuess(tx.source(), refusal);
        if (refusal != null && !guessed) {
            boolean forged = refusal.verdict() == Verdict.INVALID_SIGNATURE;
            String cause = block.header().tips().size() > 1 || !forged ? Causes.ARRIVED_EARLIER : Causes.UNCHECKED;
            differ(index, forged ? "signature" : "verdict", "accepted", Values.refusal(refusal), cause);
        }
        boolean marked = block.isMarkedExecuted(index);
        if (ending == Ending.UNSUPPORTED || guessed || (refusal == null && unverified.contains(tx.source()))) {
            ranContract |= ending == Ending.UNSUPPORTED;
            unverified.addAll(tx.accounts());
            totals.add(Of.UNVERIFIED, 1);
        } else if (marked != (ending == Ending.EXECUTED) && ending != Ending.MALFORMED) {
            boolean twice = !marked
                    && (tx.registersAgent()
                            || tx.addedKey().isPresent()
                            || tx.name().isPresent());
            ranTwice |= twice;
            differ(index, "executed", marked, !marked, twice ? Causes.RAN_TWICE : causeOfMark(index, ending, result));
        }
    }

    /** A check proves nothing if it read a guessed agent record, or a multisig that has been reported as different. */
    private boolean isJudgedOnAGuess(Bytes32 source, @Nullable TransactionResult refusal) {
        boolean passedSigner = refusal != null && refusal.signer() != null;
        return setting.origin().guessedAgents().contains(source)
                || (passedSigner && setting.findings().isInForce(new Subject(source, Field.MULTISIG.label())));
    }

    private String causeOfMark(int index, Ending ending, TransactionResult result) {
        if (ending == Ending.EXECUTED) {
            Bytes32 other = block.executors().get(index);
            return other == null ? Causes.NONE : "the ledger says that block " + other + " executed it";
        }
        boolean misread = ending == Ending.SKIPPED && setting.origin().start() > 0;
        return "in the replay it gets " + Values.refusal(result) + (misread ? "; " + Causes.PRUNING : "");
    }

    @Override
    public void crossed(long shielded, long unshielded) {
        totals.add(Of.SHIELDED_TOS, shielded);
        totals.add(Of.UNSHIELDED_TOS, unshielded);
    }

    @Override
    public void lost(int index, Bytes32 address, Bytes32 asset, long amount) {
        addLoss(Loss.Kind.LOST_FUNDS, address, asset, amount, block.hashOf(index), "");
    }

    @Override
    public void recordLowered(int index, Bytes32 address, long amount) {
        String reason = "an unfreeze lowered another freeze record than the one it drew from";
        addLoss(Loss.Kind.LOWERED_RECORD, address, Bytes32.ZERO, amount, block.hashOf(index), reason);
    }

    @Override
    public void unpaid(Bytes32 address, Bytes32 asset, long owed, long paid) {
        if (Long.compareUnsigned(paid, owed) < 0) {
            addLoss(Loss.Kind.UNPAID_FEE, address, asset, owed - paid, null, "its balance fell by less than it owed");
        } else {
            addLoss(Loss.Kind.LOST_FUNDS, address, asset, paid - owed, null, "its balance fell by more than it owed");
        }
    }

    private void addLoss(
            Loss.Kind kind, Bytes32 address, Bytes32 asset, long amount, @Nullable Bytes32 transaction, String reason) {
        if (amount != 0) {
            losses.add(new Loss(block.topoheight(), kind, address.copy(), asset.copy(), amount, transaction, reason));
            totals.add(Of.LOSSES, 1);
            totals.add(kind.total, asset.isZero() ? amount : 0);
        }
    }

    @Override
    public void fault(Bytes32 address, String reason) {
        nodeFaults.putIfAbsent(address.copy(), reason);
    }

    void compare(FollowedState state, BlockResult result) {
        if (!unverified.isEmpty()) {
            List.copyOf(unverified).forEach(address -> state.energyPool(address).ifPresent(unverified::add));
            unverified.add(block.header().miner());
        }
        disagreements(state).forEach((slot, values) -> {
            if (!isExcused(slot, values)) {
                differ(slot, values, result);
            }
            state.set(slot, values.ledger(), block.topoheight());
        });
        nodeFaults.forEach((address, reason) -> {
            if (differences.stream()
                    .noneMatch(found -> address.equals(found.subject().address()))) {
                differ(new Subject(address, "node_fault"), "accepted", reason, touching(address, result), Causes.NONE);
            }
        });
        compareSupply(state);
    }

    /** Looks both ways: at what the node wrote, and at what only the replay changed. */
    private Map<Slot, Disagreement> disagreements(FollowedState state) {
        Map<Slot, Disagreement> found = new TreeMap<>();
        block.versions().forEach((slot, theirs) -> {
            Object ours = state.get(slot);
            if (!Objects.equals(theirs, ours)) {
                found.put(slot, new Disagreement(theirs, ours));
            }
        });
        state.forEachChange((slot, before, after) -> {
            if (!block.versions().containsKey(slot)) {
                found.put(slot, new Disagreement(before, after));
            }
        });
        return found;
    }

    /** A contract can pay any account, and so bring one into being. */
    private boolean isExcused(Slot slot, Disagreement values) {
        boolean paid = (slot.field() == Field.BALANCE || slot.field() == Field.NONCE) && values.replay() == null;
        return unverified.contains(slot.address()) || (ranContract && (paid || isRaised(slot, values)));
    }

    private static boolean isRaised(Slot slot, Disagreement values) {
        return slot.field() == Field.BALANCE
                && values.ledger() instanceof Long theirs
                && values.replay() instanceof Long ours
                && Long.compareUnsigned(theirs, ours) > 0;
    }

    private void compareSupply(FollowedState state) {
        Emission emission = block.emission();
        if (emission.burned() != state.burned()) {
            if (unverified.isEmpty()) {
                differOnce(new Subject(null, "burned"), emission.burned(), state.burned(), List.of(), Causes.NONE);
            }
            state.setBurned(emission.burned());
        }
        long emitted = emittedBefore + emission.reward();
        if (emission.emitted() != emitted) {
            differOnce(new Subject(null, "emitted"), emission.emitted(), emitted, List.of(), Causes.NONE);
        }
    }

    private void differ(Slot slot, Disagreement values, BlockResult result) {
        List<Bytes32> transactions = touching(slot.address(), result);
        Subject subject = new Subject(slot.address(), slot.field().label(), slot.asset());
        differOnce(subject, values.ledger(), values.replay(), transactions, cause(slot, values, transactions));
    }

    private String cause(Slot slot, Disagreement values, List<Bytes32> transactions) {
        boolean miner = slot.address().equals(block.header().miner());
        boolean rewarded = miner || slot.address().equals(Block.DEVELOPER);
        if (nodeFaults.containsKey(slot.address())) {
            return "the node has no sound outcome here: " + nodeFaults.get(slot.address());
        }
        return switch (slot.field()) {
            case BALANCE -> {
                if (miner && ranTwice) {
                    yield "the miner did not get the fee of a transaction that a reorder ran twice";
                }
                boolean hasContracts = setting.network() != Network.MAINNET;
                boolean unasked = transactions.isEmpty() && !rewarded && isRaised(slot, values);
                yield hasContracts && unasked ? Causes.SCHEDULED_CALL : Causes.NONE;
            }
            case NONCE, MULTISIG -> setting.origin().start() > 0 ? Causes.PRUNING : Causes.NONE;
            case UNO -> Causes.ORPHAN;
            case ENERGY, FROZEN, ENERGY_RECORDS -> Causes.NONE;
        };
    }

    private List<Bytes32> touching(Bytes32 address, BlockResult result) {
        if (touching == null) {
            touching = new HashMap<>();
            for (int index = 0; index < block.size(); index++) {
                if (endings[index] == Ending.SKIPPED && !block.isMarkedExecuted(index)) {
                    continue;
                }
                Set<Bytes32> accounts = intent(index).accounts();
                accounts.add(block.header().miner());
                accounts.add(Objects.requireNonNullElse(
                        result.transaction(index).feePayer(), block.header().miner()));
                for (Bytes32 account : accounts) {
                    touching.computeIfAbsent(account.copy(), _ -> new ArrayList<>())
                            .add(block.hashOf(index));
                }
            }
        }
        return touching.getOrDefault(address, List.of()).stream()
                .limit(MAX_NAMED_TRANSACTIONS)
                .toList();
    }

    private Intent intent(int index) {
        return Intent.of(block.transactions().get(index)).orElseThrow();
    }

    private void differ(int index, String field, Object ledger, Object replay, String cause) {
        differ(new Subject(intent(index).source(), field), ledger, replay, List.of(block.hashOf(index)), cause);
    }

    private void differOnce(
            Subject subject,
            @Nullable Object ledger,
            @Nullable Object replay,
            List<Bytes32> transactions,
            String cause) {
        if (!setting.findings().undoes(subject, Values.of(ledger), Values.of(replay))) {
            differ(subject, ledger, replay, transactions, cause);
        }
    }

    private void differ(
            Subject subject,
            @Nullable Object ledger,
            @Nullable Object replay,
            List<Bytes32> transactions,
            String cause) {
        differences.add(
                new Difference(block.topoheight(), subject, Values.of(ledger), Values.of(replay), transactions, cause));
    }
}
