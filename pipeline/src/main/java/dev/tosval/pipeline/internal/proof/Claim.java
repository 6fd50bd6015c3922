package dev.tosval.pipeline.internal.proof;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.proof.Statement;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A privacy transaction in the ring, with all that a forecast needs of it. It holds nothing of the ring's bytes. */
final class Claim {
    final int index;
    final long block;
    final Bytes32 source;
    final long nonce;
    final boolean spends;
    final Statement statement;

    /** One for each of the statement's receipts. */
    final List<Bytes32> receivers = new ArrayList<>(1);

    // The apply thread's.
    @Nullable
    Guess guess;

    /** The guesses that were worked on and then replaced. */
    int wastedGuesses;

    Claim(int index, long block, TransactionView tx, Statement statement) {
        this.index = index;
        this.block = block;
        this.statement = statement;
        source = tx.source().copy();
        nonce = tx.nonce();
        spends = tx.type() != TransactionTypes.SHIELD_TRANSFERS;
        TransferEntries entries = new TransferEntries().wrap(tx);
        while (receivers.size() < statement.receipts().size() && entries.next()) {
            receivers.add(entries.destination().copy());
        }
    }

    /** Returns whether an account sends this or receives by it. Null stands for any account. */
    boolean concerns(@Nullable Bytes32 account) {
        return account == null || source.equals(account) || receivers.contains(account);
    }
}
