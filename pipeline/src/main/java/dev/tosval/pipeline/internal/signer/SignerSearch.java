package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.SignatureBatch;
import dev.tosval.core.internal.crypto.SignatureKernel;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.signer.Announcements.Announcement;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the key behind each of many signatures. It goes in rounds, every transaction's best remaining guess in one batch,
 * so that the kernel's lanes stay full; what is left after that is scanned with its keys in the lanes. One thread owns a
 * search.
 */
public final class SignerSearch {
    private static final int GUESSING_ROUNDS = 4;
    private static final int MIN_KEYS_OF_LONG_SCAN = 32;

    private final SignatureKernel kernel;
    private final KeyRings rings;
    private final Function<Bytes32, KeyRing> ringLoader;
    private final LongAdder verifications;
    private final SignatureBatch batch = new SignatureBatch();
    private final Guesses guesses = new Guesses();
    private final Blake3 blake3 = new Blake3();
    private final MutableBytes32 scratch = new MutableBytes32();

    private final List<Signed> open = new ArrayList<>();
    private final List<@Nullable Candidate> tried = new ArrayList<>();
    private final List<Signed> unguessed = new ArrayList<>();
    private final List<Signed> cosigned = new ArrayList<>();
    private final List<Candidate> untried = new ArrayList<>();
    private int firstUntriedSessionKey;

    /** {@code ringLoader} reads the ring of an account that {@code rings} does not hold. */
    public SignerSearch(
            SignatureKernel kernel, KeyRings rings, Function<Bytes32, KeyRing> ringLoader, LongAdder verifications) {
        this.kernel = kernel;
        this.rings = rings;
        this.ringLoader = ringLoader;
        this.verifications = verifications;
    }

    /** Adds a transaction to the next {@link #run}. If {@code verified} is not null, it has the same bytes. */
    public void add(Signed signed, @Nullable Signed verified) {
        signed.forgetFacts();
        TransactionView tx = signed.tx;
        if (verified != null) {
            signed.copyFacts(verified);
        } else if (tx.isDecoded() && tx.size() <= TransactionView.MAX_SIZE) {
            // Most accounts are plain, so an unknown one is looked up only if its own key did not sign.
            signed.ring = rings.find(tx.source());
            open.add(signed);
            if (tx.cosignatureCount() > 0) {
                cosigned.add(signed);
            }
        }
    }

    /** Finds the facts of every transaction added. */
    public void run() {
        List<Signed> longScans = new ArrayList<>();
        run(longScans);
        longScans.forEach(this::scan);
    }

    /** As {@link #run()}, but leaves out those that need a long {@link #scan}, which it lists. */
    public void run(List<Signed> longScans) {
        guess(GUESSING_ROUNDS);
        for (int i = 0; i < unguessed.size(); i++) {
            Signed signed = unguessed.get(i);
            if (listUntried(signed, ringOf(signed)) >= MIN_KEYS_OF_LONG_SCAN) {
                longScans.add(signed);
            } else {
                scan(signed);
            }
        }
        unguessed.clear();
        checkCosignatures();
    }

    /** Adds a transaction to the next {@link #guessAll}, which tries session key {@code keyId} first. */
    public void addToGuess(Signed signed, KeyRing ring, OptionalLong keyId) {
        signed.forgetFacts();
        signed.ring = ring;
        signed.named = keyId.isEmpty() ? null : KeyRing.find(ring.sessionKeys, keyId.getAsLong(), 0);
        open.add(signed);
        if (signed.tx.cosignatureCount() > 0) {
            cosigned.add(signed);
        }
    }

    /** Tries only the likely keys of the transactions added, and scans for none. */
    public void guessAll(int rounds) {
        guess(rounds);
        unguessed.clear();
        checkCosignatures();
    }

    /** Returns whether a {@link #scan} could still find the signer. */
    public boolean hasKeysLeft(Signed signed) {
        return signed.isOpen() && listUntried(signed, ringOf(signed)) > 0;
    }

    private void guess(int rounds) {
        for (int round = 0; round < rounds && !open.isEmpty(); round++) {
            batchBestGuesses();
            verifyBatch();
            int stillOpen = 0;
            for (int i = 0; i < open.size(); i++) {
                Signed signed = open.get(i);
                record(signed, tried.get(i), batch.result(i));
                if (signed.isOpen()) {
                    ringOf(signed);
                    open.set(stillOpen++, signed);
                }
            }
            truncateOpen(stillOpen);
        }
        while (!open.isEmpty()) {
            unguessed.add(open.removeLast());
        }
    }

    private void batchBestGuesses() {
        batch.clear();
        tried.clear();
        for (int i = 0; i < open.size(); i++) {
            Signed signed = open.get(i);
            KeyRing ring = signed.ring;
            Candidate guess = ring == null || signed.named != null ? signed.named : guesses.next(signed, ring);
            signed.named = null;
            if (ring != null && guess == null) {
                unguessed.add(signed);
                continue;
            }
            signed.addTo(batch, guess == null ? signed.tx.source() : guess.key);
            open.set(tried.size(), signed);
            tried.add(guess);
        }
        truncateOpen(tried.size());
    }

    private void truncateOpen(int size) {
        while (open.size() > size) {
            open.removeLast();
        }
    }

    /** A null candidate is the source's own key, tried without a ring. */
    private void record(Signed signed, @Nullable Candidate candidate, KeyCheck check) {
        KeyRing ring = signed.ring;
        if (candidate == null || ring == null) {
            signed.underSource = check;
            return;
        }
        candidate.learn(check);
        if (check == KeyCheck.VALID) {
            ring.signedBy(candidate);
            if (candidate.isSessionKey && (!candidate.isScoped() || !signed.ruledOut.isEmpty())) {
                ring.remember(candidate);
            }
        }
        if (candidate == ring.owner) {
            signed.underSource = check;
        } else if (check == KeyCheck.VALID) {
            signed.signedByDelegate(candidate, ring, kernel);
        } else {
            signed.ruledOut.add(candidate);
        }
    }

    /** Tries every key that is left of one transaction. */
    public void scan(Signed signed) {
        KeyRing ring = ringOf(signed);
        int count = listUntried(signed, ring);
        batch.clear();
        for (int i = 0; i < count; i++) {
            signed.addTo(batch, untried.get(i).key);
        }
        int found = count == 0 ? -1 : kernel.scan(batch);
        verifications.add(found < 0 ? count : found + 1);
        if (found >= 0) {
            record(signed, untried.get(found), KeyCheck.VALID);
            return;
        }
        for (int i = 0; i < count; i++) {
            if (i < firstUntriedSessionKey) {
                record(signed, untried.get(i), batch.result(i));
            } else {
                untried.get(i).learn(batch.result(i)); // the flag below rules out all of these
            }
        }
        signed.ringRuledOut = true;
    }

    private int listUntried(Signed signed, KeyRing ring) {
        untried.clear();
        if (signed.underSource == null) {
            untried.add(ring.owner);
        }
        listIfUntried(signed, ring.controller);
        Announcement announcement = signed.announced;
        for (int i = 0; announcement != null && i < Announcements.MAX_CONSIDERED; i++) {
            listIfUntried(signed, announcement.key);
            announcement = announcement.older;
        }
        firstUntriedSessionKey = untried.size();
        for (Candidate key : ring.sessionKeys) {
            listIfUntried(signed, key);
        }
        return untried.size();
    }

    private void listIfUntried(Signed signed, @Nullable Candidate key) {
        if (key != null && !signed.ruledOut.contains(key)) {
            untried.add(key);
        }
    }

    private void checkCosignatures() {
        if (cosigned.isEmpty()) {
            return;
        }
        batch.clear();
        for (Signed signed : cosigned) {
            if (signed.underSource == KeyCheck.VALID) { // a delegate's co-signatures are refused unread
                signed.cosignatures = new Cosignatures(signed.tx, likelyParticipants(signed));
                signed.cosignatures.addTo(batch, blake3, scratch);
            }
        }
        verifyBatch();
        for (Signed signed : cosigned) {
            if (signed.cosignatures != null) {
                signed.cosignatures.takeResults(batch);
            }
        }
        cosigned.clear();
    }

    private List<Bytes32> likelyParticipants(Signed signed) {
        Announcement announcement = signed.announced;
        for (int i = 0; announcement != null && i < Announcements.MAX_CONSIDERED; i++) {
            if (!announcement.participants.isEmpty()) {
                return announcement.participants;
            }
            announcement = announcement.older;
        }
        return ringOf(signed).participants;
    }

    private KeyRing ringOf(Signed signed) {
        KeyRing ring = signed.ring != null ? signed.ring : rings.find(signed.tx.source());
        signed.ring = ring != null ? ring : ringLoader.apply(signed.tx.source());
        return signed.ring;
    }

    private void verifyBatch() {
        kernel.verify(batch);
        verifications.add(batch.size());
    }
}
