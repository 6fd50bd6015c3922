package dev.tosval.pipeline.internal.proof;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.proof.Ciphertext;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One walk over the claims ahead, from the state as it is now, which supposes that each will be accepted unless something
 * shows otherwise. It adds points but never decodes or encodes one. The apply thread's.
 */
final class Forecast {
    private final Ledger ledger;
    private final Map<Bytes32, Holder> holders = new HashMap<>();
    private final Set<Claim> superseded = new HashSet<>();

    /** A claim's source, before and after it. */
    record Step(Balance before, Balance after) {}

    private record Receipt(Claim claim, Ciphertext amount) {}

    private static final class Holder {
        /** Oldest first. A receipt counts from the block after its own. */
        final Queue<Receipt> inbox = new ArrayDeque<>(2);

        /** Null until the account spends, since most that receive do not. */
        @Nullable
        Balance balance;

        @Nullable
        Claim last;
    }

    /** Starts from the ledger, and from the ciphertext that the rules gave for one account. */
    Forecast(Ledger ledger, Claim asked, Ciphertext old) {
        this.ledger = ledger;
        if (asked.spends) {
            holder(asked.source).balance = new Balance(old);
        }
    }

    /** Returns whether a claim's nonce is used up, so that the rules will not get as far as its proofs. */
    boolean isSpent(Claim claim) {
        Claim last = holder(claim.source).last;
        if (last != null) {
            return Long.compareUnsigned(claim.nonce, last.nonce) < 0;
        }
        Row account = ledger.account(claim.source);
        return account.exists() && Long.compareUnsigned(claim.nonce, AccountRecord.nonce(account)) < 0;
    }

    /** Takes what a claim spends from its source. */
    Step spend(Claim claim) {
        Holder source = holder(claim.source);
        Claim last = source.last;
        source.last = claim;
        if (last != null && last.nonce == claim.nonce) {
            // Only one of the two can be accepted, and a sender tries again after a failure.
            superseded.add(last);
            source.balance = balanceOf(source, claim).plus(last.statement.spent());
        }
        if (!claim.spends) {
            return new Step(Balance.NONE, Balance.NONE);
        }
        Balance before = balanceOf(source, claim);
        Balance after = before.minus(claim.statement.spent());
        source.balance = after;
        return new Step(before, after);
    }

    /** Puts a claim's receipts in the inboxes. */
    void receive(Claim claim) {
        for (int i = 0; i < claim.receivers.size(); i++) {
            Receipt receipt = new Receipt(claim, claim.statement.receipts().get(i));
            holder(claim.receivers.get(i)).inbox.add(receipt);
        }
    }

    private Balance balanceOf(Holder source, Claim claim) {
        Balance balance = source.balance;
        if (balance == null) {
            Row row = ledger.ciphertext(claim.source);
            balance = new Balance(row.exists() ? Ciphertext.read(row.bytes(), 0) : Ciphertext.ZERO);
        }
        while (!source.inbox.isEmpty() && source.inbox.element().claim.block < claim.block) {
            Receipt receipt = source.inbox.remove();
            balance = superseded.contains(receipt.claim) ? balance : balance.plus(receipt.amount);
        }
        return balance;
    }

    private Holder holder(Bytes32 address) {
        return holders.computeIfAbsent(address, _ -> new Holder());
    }
}
