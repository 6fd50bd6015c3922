package dev.tosval.ledger.verify;

import dev.tosval.core.Genesis;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.follow.FollowedState;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.ledger.chain.StartingState;
import dev.tosval.ledger.verify.Notes.Origin;
import dev.tosval.ledger.verify.Notes.Position;
import java.util.Optional;
import java.util.function.Consumer;

/** Brings a store to a block of the ledger: an empty one to its start, and a used one back behind any reorder. */
final class Resumption {
    private final NodeLedger ledger;
    private final StateStore store;
    private final String name;

    Resumption(NodeLedger ledger, StateStore store, String name) {
        this.ledger = ledger;
        this.store = store;
        this.name = name;
    }

    Origin prepare(Consumer<String> notes) {
        if (!Genesis.isLoaded(store)) {
            StartingState state = new StartingState(ledger, store, RuleBook.NODE);
            Origin origin = new Origin(ledger.hashAt(0), ledger.start(), state.hasCiphertexts(), state.guessedAgents());
            state.finish(loaded -> new Notes(loaded).put(origin));
            return origin;
        }
        new StoredState(store).requireReadable();
        Origin origin = notes().origin().orElseThrow(() -> refusal("it was not made by verify"));
        if (!origin.firstBlock().equals(ledger.hashAt(0))) {
            throw refusal("it is of another chain");
        }
        notes().position().ifPresent(position -> takeBackUnstable(position, notes));
        requireOnChain();
        notes.accept("resuming after topoheight " + tip());
        return origin;
    }

    /** A new block can make the node run the unstable ones again, with another result even in the same order. */
    private void takeBackUnstable(Position position, Consumer<String> notes) {
        if (position.top().equals(ledger.hashAt(ledger.top())) || ledger.top() < position.stable()) {
            return;
        }
        long tip = tip();
        long back = Math.min(tip - Math.max(position.stable(), ledger.start()), store.undoDepth());
        for (long i = 0; i < back; i++) {
            store.undo();
        }
        if (back > 0) {
            notes.accept("the blocks after topoheight " + (tip - back) + " were not stable, and are verified again");
        }
    }

    private void requireOnChain() {
        long tip = tip();
        if (tip < ledger.start() || tip > ledger.top()) {
            throw refusal(
                    "it is at topoheight " + tip + ", and the ledger has " + ledger.start() + " to " + ledger.top());
        }
        // The block that a pruned ledger starts from is gone, so there is nothing to compare there.
        Optional<Position> position = notes().position().filter(_ -> tip > ledger.start());
        if (position.isPresent() && !position.get().block().equals(ledger.hashAt(tip))) {
            throw refusal("it has another block at topoheight " + tip);
        }
    }

    private long tip() {
        return new StoredState(store).globals().topoheight();
    }

    private Notes notes() {
        return new Notes(FollowedState.of(store));
    }

    private InputException refusal(String reason) {
        return new InputException(
                name, "", "this store cannot go on with this ledger: " + reason + "; name a new directory");
    }
}
