package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.MultisigPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keys that transactions still in the ring would introduce. The decode stage sees them in order, well before they are
 * applied, and tells each later transaction of the same account. Owned by the decode stage.
 */
public final class Announcements {
    /** Forged payloads announce too, so there is a limit to the work they can add to a bad signature. */
    static final int MAX_CONSIDERED = 256;

    /** One new key or one new list of co-signers, linked to the account's announcement before it. */
    static final class Announcement {
        final Bytes32 account;
        final long sequence;
        final @Nullable Candidate key;
        final List<Bytes32> participants;

        /** Cut once that one is applied. A verifier may see either value. */
        @Nullable
        Announcement older;

        private @Nullable Announcement newer;

        Announcement(Bytes32 account, long sequence, @Nullable Candidate key, List<Bytes32> participants) {
            this.account = account;
            this.sequence = sequence;
            this.key = key;
            this.participants = participants;
        }
    }

    private final Map<Bytes32, Announcement> newestByAccount = new HashMap<>();
    private final Deque<Announcement> inOrder = new ArrayDeque<>();
    private final AgentPayload payload = new AgentPayload();
    private final MutableBytes32 scratch = new MutableBytes32();

    /** Tells a transaction what was announced before it, and notes what it announces. */
    public void pass(Signed signed, long sequence) {
        TransactionView tx = signed.tx;
        signed.announced = tx.isDecoded() && !inOrder.isEmpty() ? newestByAccount.get(tx.source()) : null;
        if (tx.isDecoded() && tx.type() == TransactionTypes.AGENT_ACCOUNT) {
            Candidate key = newKey(tx);
            if (key != null) {
                add(new Announcement(tx.source().copy(), sequence, key, List.of()));
            }
        } else if (tx.isDecoded() && tx.type() == TransactionTypes.MULTISIG && MultisigPayload.threshold(tx) > 0) {
            List<Bytes32> participants = IntStream.range(0, MultisigPayload.participantCount(tx))
                    .mapToObj(id -> MultisigPayload.participant(tx, id, scratch).copy())
                    .toList();
            add(new Announcement(tx.source().copy(), sequence, null, participants));
        }
    }

    private @Nullable Candidate newKey(TransactionView tx) {
        return switch (payload.wrap(tx).variant()) {
            case AgentPayload.REGISTER, AgentPayload.ROTATE_CONTROLLER ->
                Candidate.ownerOrController(payload.controller());
            case AgentPayload.ADD_SESSION_KEY -> Candidate.sessionKey(payload.sessionKey(), scratch);
            default -> null;
        };
    }

    private void add(Announcement announcement) {
        Announcement older = newestByAccount.put(announcement.account, announcement);
        if (older != null) {
            announcement.older = older;
            older.newer = announcement;
        }
        inOrder.add(announcement);
    }

    /** Forgets what the slots up to {@code appliedSequence} announced: by now the key rings have it. */
    public void retire(long appliedSequence) {
        while (!inOrder.isEmpty() && inOrder.getFirst().sequence <= appliedSequence) {
            Announcement applied = inOrder.removeFirst();
            if (applied.newer == null) {
                newestByAccount.remove(applied.account);
            } else {
                applied.newer.older = null;
                applied.newer = null;
            }
        }
    }
}
