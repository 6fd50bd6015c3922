package dev.tosval.pipeline.internal.proof;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.proof.Ciphertext;
import dev.tosval.core.internal.proof.ProofCheck;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Answers the rules from what verifiers have found, and keeps them supplied with guesses about the runs ahead. After a
 * wrong guess it guesses again for that source, this time from the true ciphertext. The apply thread's.
 */
public final class KnownProofs implements Proofs {
    /** After this many, a claim waits until the rules ask about it, so that no history makes the work quadratic. */
    private static final int MAX_WASTED_GUESSES = 2;

    private static final int MAX_LINEAGES = 1 << 14;

    private final ProofQueue queue;
    private final LongFunction<@Nullable RunClaims> verifiedRun;
    private final Ledger ledger;
    private final @Nullable ProofWorker ownWorker;

    /** Only hints, so they may be forgotten. */
    private final Map<Bytes32, Lineage> lineages = new HashMap<>();

    /** The claims of one block whose proofs held, and whose receipts the ledger does not show until it ends. */
    private final List<Claim> passedInBlock = new ArrayList<>();

    private long lastGuessedRun = -1;
    private long lastAskedRun = -1;

    // The transaction being judged.
    private long sequence;
    private int index;
    private long block;
    private TransactionView tx = new TransactionView();

    /**
     * @param verifiedRun gives the claims of the run with a sequence number, or null if its verifier is not done
     * @param isVerifier whether this thread is one of the verifiers too, and so takes batches while it waits
     */
    public KnownProofs(
            ProofQueue queue, LongFunction<@Nullable RunClaims> verifiedRun, Ledger ledger, boolean isVerifier) {
        this.queue = queue;
        this.verifiedRun = verifiedRun;
        this.ledger = ledger;
        ownWorker = isVerifier ? queue.newWorker() : null;
    }

    /** Names the transaction: its run, its index there, and a number that grows from block to block. */
    public KnownProofs of(long runSequence, int indexInRun, long blockNumber, TransactionView transaction) {
        sequence = runSequence;
        index = indexInRun;
        block = blockNumber;
        tx = transaction;
        return this;
    }

    @Override
    public ProofCheck check(Ciphertext current) {
        RunClaims run = Objects.requireNonNull(verifiedRun.apply(sequence));
        int place = run.placeOf(index);
        if (place < 0) {
            return checkAlone(current); // its verifier found no signer, but the rules did
        }
        Claim claim = run.claims.get(place);
        Ciphertext old = claim.spends ? current : Ciphertext.ZERO;
        if (!passedInBlock.isEmpty() && passedInBlock.getFirst().block != block) {
            passedInBlock.clear();
        }
        if (claim.guess == null || (sequence != lastAskedRun && isWorthGuessingAhead())) {
            guessAhead(claim, place, old, null);
        }
        lastAskedRun = sequence;
        ProofCheck answer = await(claim, old);
        if (answer == null) {
            lineages.remove(claim.source);
            guessAhead(claim, place, old, claim.source);
            answer = Objects.requireNonNull(await(claim, old));
        }
        if (answer.fault() == null) {
            passedInBlock.add(claim);
        }
        return answer;
    }

    /** A walk passes over the guessed claims again, so it waits until as many are new. */
    private boolean isWorthGuessingAhead() {
        long guessed = 0;
        long fresh = 0;
        long next = sequence;
        for (RunClaims run = verifiedRun.apply(next); run != null; run = verifiedRun.apply(++next)) {
            guessed += next <= lastGuessedRun ? run.size : 0;
            fresh += next <= lastGuessedRun ? 0 : run.size;
        }
        return fresh >= Math.max(guessed, ProofQueue.MIN_BATCH);
    }

    /** Guesses for every claim from {@code asked} on that has no guess; or else, anew, for those of one source. */
    private void guessAhead(Claim asked, int place, Ciphertext old, @Nullable Bytes32 only) {
        if (lineages.size() > MAX_LINEAGES) {
            lineages.clear();
        }
        Forecast forecast = new Forecast(ledger, asked, old);
        passedInBlock.stream().filter(claim -> claim.concerns(only)).forEach(forecast::receive);
        List<Guess> guesses = new ArrayList<>();
        long next = sequence;
        for (RunClaims run = verifiedRun.apply(next); run != null; run = verifiedRun.apply(++next)) {
            for (Claim claim : run.claims.subList(next == sequence ? place : 0, run.claims.size())) {
                boolean isAsked = claim.equals(asked);
                if (!isAsked && (!claim.concerns(only) || forecast.isSpent(claim))) {
                    continue;
                }
                boolean again = claim.source.equals(only) && (isAsked || claim.wastedGuesses < MAX_WASTED_GUESSES);
                Forecast.Step step = forecast.spend(claim);
                if (again || (only == null && claim.guess == null)) {
                    guesses.add(guess(claim, step));
                }
                if (claim.guess == null || !claim.guess.showsBadProof()) {
                    forecast.receive(claim);
                }
            }
        }
        lastGuessedRun = only == null ? next - 1 : lastGuessedRun;
        queue.addInBatches(guesses);
    }

    private Guess guess(Claim claim, Forecast.Step step) {
        if (claim.guess != null && claim.guess.withdraw()) {
            claim.wastedGuesses++;
        }
        Lineage lineage = lineages.computeIfAbsent(claim.source, _ -> new Lineage());
        claim.guess = new Guess(claim, step.before(), step.after(), lineage);
        return claim.guess;
    }

    private @Nullable ProofCheck await(Claim claim, Ciphertext old) {
        Guess guess = Objects.requireNonNull(claim.guess);
        await(Objects.requireNonNull(guess.done));
        return guess.answerFor(old);
    }

    private ProofCheck checkAlone(Ciphertext old) {
        CompletableFuture<ProofCheck> answer = new CompletableFuture<>();
        await(queue.add(worker -> answer.complete(worker.checkAlone(tx, old))));
        return answer.join();
    }

    private void await(CompletableFuture<Void> done) {
        boolean helping = true;
        while (helping && !done.isDone()) {
            helping = ownWorker != null && ownWorker.work();
        }
        done.join();
    }
}
