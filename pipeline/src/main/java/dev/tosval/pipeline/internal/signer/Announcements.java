package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.MultisigPayload;
import dev.tosval.core.internal.wire.TransactionDecoder;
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
 * Keys that transactions still in the ring would introduce. The input stage sees them in order, well before they are
 * applied, and tells each later transaction of the same account. Owned by the input stage.
 */
public final class Announcements {
    /** Forged payloads announce too, so there is a limit to the work they can add to a bad signature. */
    static final int MAX_CONSIDERED = 256;

    /** One new key or one new list of co-signers, linked to the account's announcement before it. */
    public static final class Announcement {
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
    private final TransactionDecoder decoder;
    private final TransactionView tx = new TransactionView();
    private final MutableBytes32 source = new MutableBytes32();
    private final AgentPayload payload = new AgentPayload();
    private final MutableBytes32 scratch = new MutableBytes32();

    public Announcements(TransactionDecoder decoder) {
        this.decoder = decoder;
    }

    /** Returns the newest announcement of a transaction's source, and then notes what the transaction itself announces. */
    public @Nullable Announcement pass(byte[] bytes, int offset, int length, long sequence) {
        int type = TransactionView.peek(bytes, offset, length, source);
        Announcement before = type < 0 || inOrder.isEmpty() ? null : newestByAccount.get(source);
        boolean mayAnnounce = type == TransactionTypes.AGENT_ACCOUNT || type == TransactionTypes.MULTISIG;
        if (mayAnnounce && decoder.decode(bytes, offset, length, tx)) {
            announce(sequence);
        }
        return before;
    }

    private void announce(long sequence) {
        if (tx.type() == TransactionTypes.AGENT_ACCOUNT) {
            Candidate key = newKey();
            if (key != null) {
                add(new Announcement(tx.source().copy(), sequence, key, List.of()));
            }
        } else if (MultisigPayload.threshold(tx) > 0) {
            List<Bytes32> participants = IntStream.range(0, MultisigPayload.participantCount(tx))
                    .mapToObj(id -> MultisigPayload.participant(tx, id, scratch).copy())
                    .toList();
            add(new Announcement(tx.source().copy(), sequence, null, participants));
        }
    }

    private @Nullable Candidate newKey() {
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
