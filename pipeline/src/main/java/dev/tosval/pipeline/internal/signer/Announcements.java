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
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keys that transactions still in the ring would introduce. The input stage notes and retires them, well before they
 * are applied, and verifiers look them up for each later transaction of the same account.
 */
public final class Announcements {
    /** Forged payloads announce too, so there is a limit to the work they can add to a bad signature. */
    static final int MAX_CONSIDERED = 256;

    /** One new key or one new list of co-signers, linked to the account's announcement before it. */
    static final class Announcement {
        final Bytes32 account;
        final long position;
        final @Nullable Candidate key;
        final List<Bytes32> participants;

        /** Cut once that one is applied. A verifier may see either value. */
        @Nullable
        Announcement older;

        private @Nullable Announcement newer;

        Announcement(Bytes32 account, long position, @Nullable Candidate key, List<Bytes32> participants) {
            this.account = account;
            this.position = position;
            this.key = key;
            this.participants = participants;
        }
    }

    private final Map<Bytes32, Announcement> newestByAccount = new ConcurrentHashMap<>();
    private final Deque<Announcement> inOrder = new ArrayDeque<>();
    private final TransactionDecoder decoder;
    private final TransactionView tx = new TransactionView();
    private final AgentPayload payload = new AgentPayload();
    private final MutableBytes32 scratch = new MutableBytes32();

    public Announcements(TransactionDecoder decoder) {
        this.decoder = decoder;
    }

    /** Notes what a transaction announces, if anything. Positions rise with every transaction. */
    public void note(byte[] bytes, int offset, int length, long position) {
        int type = TransactionView.peek(bytes, offset, length, scratch);
        boolean mayAnnounce = type == TransactionTypes.AGENT_ACCOUNT || type == TransactionTypes.MULTISIG;
        if (mayAnnounce && decoder.decode(bytes, offset, length, tx)) {
            announce(position);
        }
    }

    /** Tells a decoded transaction what its source announced before it. Any thread may call this. */
    public void tell(Signed signed, long position) {
        Announcement announcement = signed.tx.isDecoded() ? newestByAccount.get(signed.tx.source()) : null;
        while (announcement != null && announcement.position >= position) {
            announcement = announcement.older;
        }
        signed.announced = announcement;
    }

    private void announce(long position) {
        if (tx.type() == TransactionTypes.AGENT_ACCOUNT) {
            Candidate key = newKey();
            if (key != null) {
                add(new Announcement(tx.source().copy(), position, key, List.of()));
            }
        } else if (MultisigPayload.threshold(tx) > 0) {
            List<Bytes32> participants = IntStream.range(0, MultisigPayload.participantCount(tx))
                    .mapToObj(id -> MultisigPayload.participant(tx, id, scratch).copy())
                    .toList();
            add(new Announcement(tx.source().copy(), position, null, participants));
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
        Announcement older = newestByAccount.get(announcement.account);
        if (older != null) {
            announcement.older = older;
            older.newer = announcement;
        }
        newestByAccount.put(announcement.account, announcement);
        inOrder.add(announcement);
    }

    /** Forgets what the transactions before {@code appliedPosition} announced: by now the key rings have it. */
    public void retire(long appliedPosition) {
        while (!inOrder.isEmpty() && inOrder.getFirst().position < appliedPosition) {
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
