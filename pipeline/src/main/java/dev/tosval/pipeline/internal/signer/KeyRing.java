package dev.tosval.pipeline.internal.signer;

import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.SessionKeyView;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keys that an account had at some recent moment. The keys never change; a newer ring replaces this one. */
public final class KeyRing {
    private static final Candidate[] NO_KEYS = {};
    private static final int RECENT_SIGNERS = 4;
    private static final int MAX_USES = 64;

    final Candidate owner;
    final @Nullable Candidate controller;

    /** In ascending unsigned id order, as in the key directory. */
    final Candidate[] sessionKeys;

    final List<Bytes32> participants;

    /** The energy pool, which is no key, but links the account to others. */
    final @Nullable Bytes32 pool;

    /** Session keys that signed lately. Shared with the account's earlier rings, and written by any thread. */
    final @Nullable Candidate[] recent;

    private final int fingerprintCount;

    /** Each target's fingerprint over the index of a key that lists it, sorted. Built by whoever first needs it. */
    private volatile long @Nullable [] byTarget;

    private KeyRing(
            Candidate owner,
            @Nullable Candidate controller,
            Candidate[] sessionKeys,
            List<Bytes32> participants,
            @Nullable Bytes32 pool,
            @Nullable Candidate[] recent) {
        this.owner = owner;
        this.controller = controller;
        this.sessionKeys = sessionKeys;
        this.participants = participants;
        this.pool = pool;
        this.recent = recent;
        int count = 0;
        for (Candidate key : sessionKeys) {
            count += key.targetFingerprints.length;
        }
        fingerprintCount = count;
    }

    /** Reads an account's keys. Those that {@code earlier} holds are not read again, and if all are, it is returned. */
    static KeyRing read(Bytes32 address, Ledger ledger, @Nullable KeyRing earlier) {
        MutableBytes32 scratch = new MutableBytes32();
        Row account = ledger.account(address);
        Candidate controller = null;
        Bytes32 pool = null;
        Candidate[] sessionKeys = NO_KEYS;
        if (account.exists() && AccountRecord.has(account, AccountRecord.AGENT_PART)) {
            Bytes32 key = AgentRecord.controller(ledger.agent(address), scratch);
            controller = earlier == null ? null : earlier.controller;
            if (controller == null || !controller.key.equals(key)) {
                controller = Candidate.ownerOrController(key);
            }
            sessionKeys = readSessionKeys(address, ledger, earlier == null ? NO_KEYS : earlier.sessionKeys, scratch);
            pool = AgentRecord.energyPool(ledger.agent(address), scratch);
            pool = pool == null ? null : pool.copy();
        }
        List<Bytes32> participants = account.exists() && AccountRecord.has(account, AccountRecord.MULTISIG_PART)
                ? MultisigRecord.read(ledger.multisig(address)).participants()
                : List.of();
        if (earlier == null) {
            Candidate owner = Candidate.ownerOrController(address);
            return new KeyRing(owner, controller, sessionKeys, participants, pool, new Candidate[RECENT_SIGNERS]);
        }
        boolean unchanged = controller == earlier.controller
                && Arrays.equals(sessionKeys, earlier.sessionKeys)
                && participants.equals(earlier.participants)
                && Objects.equals(pool, earlier.pool);
        return unchanged
                ? earlier
                : new KeyRing(earlier.owner, controller, sessionKeys, participants, pool, earlier.recent);
    }

    private static Candidate[] readSessionKeys(
            Bytes32 address, Ledger ledger, Candidate[] known, MutableBytes32 scratch) {
        Row directory = ledger.keyDirectory(address);
        Candidate[] keys = new Candidate[KeyDirectory.size(directory)];
        for (int i = 0; i < keys.length; i++) {
            long keyId = KeyDirectory.keyId(directory, i);
            Candidate same = find(known, keyId, i);
            keys[i] = same != null && same.key.equals(KeyDirectory.publicKey(directory, i, scratch))
                    ? same
                    : Candidate.sessionKey(
                            new SessionKeyView()
                                    .wrap(ledger.sessionKey(address, keyId).bytes(), 0),
                            scratch);
        }
        return keys;
    }

    /** Finds a key by id, looking first at the index where it probably is. */
    static @Nullable Candidate find(Candidate[] keys, long keyId, int likelyIndex) {
        if (likelyIndex < keys.length && keys[likelyIndex].keyId == keyId) {
            return keys[likelyIndex];
        }
        int low = 0;
        int high = keys.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (below(keys[middle].keyId, keyId)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < keys.length && keys[low].keyId == keyId ? keys[low] : null;
    }

    /** Returns whether the account's own key is all there is to know. */
    boolean isPlain() {
        return controller == null && participants.isEmpty();
    }

    /** Estimates the heap that the ring holds. */
    long bytes() {
        return 450 + 120L * sessionKeys.length + 12L * fingerprintCount + 56L * participants.size();
    }

    /** Offers the guesses up to {@code limit} session keys that list a target. */
    void offerKeysFor(int fingerprint, int limit, Guesses guesses) {
        long[] index = byTarget;
        if (index == null) {
            index = indexByTarget();
            byTarget = index;
        }
        int found = Arrays.binarySearch(index, ((long) fingerprint << Integer.SIZE) - 1);
        int first = -found - 1; // no entry ends in all ones, so the search always misses
        for (int i = first; i < index.length && i < first + limit && index[i] >> Integer.SIZE == fingerprint; i++) {
            guesses.offerListing(sessionKeys[(int) index[i]]);
        }
    }

    private long[] indexByTarget() {
        long[] index = new long[fingerprintCount];
        int count = 0;
        for (int key = 0; key < sessionKeys.length; key++) {
            for (int fingerprint : sessionKeys[key].targetFingerprints) {
                index[count++] = (long) fingerprint << Integer.SIZE | key;
            }
        }
        Arrays.sort(index);
        return index;
    }

    /** Counts a signature towards later guesses. Old ones fade, since all counts are halved now and then. */
    void signedBy(Candidate signer) {
        if (++signer.uses >= MAX_USES) {
            owner.uses /= 2;
            if (controller != null) {
                controller.uses /= 2;
            }
            for (Candidate key : recent) {
                if (key != null && key != signer) {
                    key.uses /= 2;
                }
            }
            signer.uses = MAX_USES / 2;
        }
    }

    /** Remembers a signer that the index did not lead to, or led to late. */
    void remember(Candidate signer) {
        for (Candidate key : recent) {
            if (key == signer) {
                return;
            }
        }
        System.arraycopy(recent, 0, recent, 1, recent.length - 1);
        recent[0] = signer;
    }
}
