package dev.tosval.pipeline.internal.admission;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.pipeline.internal.admission.PendingBlock.ANY_SIZE;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Step;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.admission.Request.Need;
import dev.tosval.pipeline.internal.admission.Request.Search;
import dev.tosval.pipeline.internal.signer.KeyRings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides who gets into the pool. Its caller holds the pool's lock and the store's read lock, so it does nothing slow: it
 * tells a request what it needs, and is asked again.
 */
final class Admission {
    private final PendingBlock block;
    private final Contents contents;
    private final KeyRings rings;

    // Reused by screen: each sender's latest request so far, and verdicts that nobody reads.
    private final Map<Bytes32, Request> ahead = new HashMap<>();
    private final Outcome scratch = new Outcome();

    Admission(PendingBlock block, Contents contents, KeyRings rings) {
        this.block = block;
        this.contents = contents;
        this.rings = rings;
    }

    /** Gives keys to guess from to those of a batch that may be accepted. The others cost no verification. */
    void screen(List<Request> batch) {
        ahead.clear();
        for (Request request : batch) {
            TransactionView tx = request.tx();
            Request previous = tx.isDecoded() ? ahead.get(tx.source()) : null;
            if (previous != null && tx.nonce() == previous.tx().nonce() + 1) {
                request.ring = previous.ring;
                request.ringMayChange = previous.ringMayChange || changesKeys(previous.tx());
            } else if (mayBeAccepted(request)) {
                request.ring = rings.load(tx.source(), block.ledger());
            }
            if (request.ring != null) {
                ahead.put(tx.source(), request);
            }
        }
    }

    private boolean mayBeAccepted(Request request) {
        Pooled rival = contents.lineup().rivalOf(request.tx());
        return rival == null ? block.passesUnsigned(request.evidence, scratch) : needsSigner(request, rival);
    }

    private static boolean changesKeys(TransactionView tx) {
        return tx.type() == TransactionTypes.AGENT_ACCOUNT || tx.type() == TransactionTypes.MULTISIG;
    }

    /** Returns false, with the request's outcome filled, if it fails whoever signed it. */
    private boolean needsSigner(Request request, @Nullable Pooled rival) {
        if (rival == null) {
            return block.passesUnsigned(request.evidence, request.outcome);
        }
        return !failsBeforeItsNonce(request) && (rival.signer().isDelegate() || outbids(request, rival));
    }

    private boolean failsBeforeItsNonce(Request request) {
        block.passesUnsigned(request.evidence, request.outcome);
        return request.outcome.failedStep() != Step.NONCE;
    }

    /** Fills the request's outcome, or else says what it needs first. */
    void decide(Request request) {
        Pooled rival = contents.lineup().rivalOf(request.tx());
        if (request.search == Search.OVER) {
            Need need = rival == null ? append(request) : contest(request, rival);
            request.need = request.evidence.wanted == null ? need : Need.PROOFS;
        } else if (!needsSigner(request, rival)) {
            request.need = Need.NOTHING;
        } else if (request.search == Search.KEYS_LEFT) {
            request.need = Need.SCAN;
        } else {
            request.ring = rings.load(request.tx().source(), block.ledger());
            request.ringMayChange = false;
            request.need = Need.GUESS;
        }
    }

    private Need append(Request request) {
        Lineup lineup = contents.lineup();
        TransactionView tx = request.tx();
        Pooled newcomer = new Pooled(request.evidence, AgentPayload.isAdmin(tx));
        List<Pooled> victims = List.of();
        if (tx.size() > lineup.room() && block.wouldAdd(request.evidence, request.outcome, ANY_SIZE)) {
            newcomer.follow(lineup.lastOf(tx.source()), lineup.size());
            victims = contents.eviction().makeRoomFor(newcomer);
        }
        if (!victims.isEmpty() && !request.isDryRun) {
            if (!request.hasTurn) {
                return Need.TURN;
            }
            contents.evict(victims);
        }
        if (judge(request, victims.isEmpty() ? lineup.room() : ANY_SIZE)) {
            contents.append(newcomer, request.outcome);
        }
        return Need.NOTHING;
    }

    private Need contest(Request request, Pooled rival) {
        if (!mayReplace(request, rival)) {
            return Need.NOTHING;
        }
        if (!request.hasTurn) {
            return Need.TURN;
        }
        boolean displaces = rival.signer().isDelegate() && block.isOwners(request.evidence);
        boolean urgent = displaces || rival.urgent || AgentPayload.isAdmin(request.tx());
        int room = urgent ? ANY_SIZE : Lineup.MAX_BYTES - contents.lineup().bytes() + rival.size();
        contents.rewindTo(rival);
        if (judge(request, room)) {
            contents.replace(displaces ? delegatesFrom(rival) : List.of(rival), new Pooled(request.evidence, urgent));
        } else {
            contents.restoreBlock();
        }
        return Need.NOTHING;
    }

    /** Returns whether the transaction is now in the block. */
    private boolean judge(Request request, int room) {
        if (request.isDryRun) {
            block.wouldAdd(request.evidence, request.outcome, room);
            return false;
        }
        return block.add(request.evidence, request.outcome, room);
    }

    /** Returns false with the request's outcome filled. */
    private boolean mayReplace(Request request, Pooled rival) {
        if (failsBeforeItsNonce(request)) {
            return false;
        }
        if (block.isOwners(request.evidence)) {
            return rival.signer().isDelegate() || outbids(request, rival);
        }
        if (!request.isSignerKnown()) {
            return refuse(request, "nonce {} is taken in the pool, and no key of the account signed this", 0);
        }
        // A delegate could otherwise spend what the owner's later transaction needs for its fee.
        if (from(rival).anyMatch(pooled -> !pooled.signer().isDelegate())) {
            return refuse(request, "only the owner may replace nonce {}, since the owner signed it or a later one", 0);
        }
        return outbids(request, rival);
    }

    private static boolean outbids(Request request, Pooled rival) {
        return above(request.tx().fee(), rival.fee())
                || refuse(request, "nonce {} is taken in the pool; replacing it needs a fee above {}", rival.fee());
    }

    private static boolean refuse(Request request, String reason, long fee) {
        return request.outcome.reject(
                Verdict.INVALID_NONCE, reason, request.tx().nonce(), fee);
    }

    private List<Pooled> delegatesFrom(Pooled first) {
        return from(first).filter(pooled -> pooled.signer().isDelegate()).toList();
    }

    /** Returns {@code first} and its sender's later transactions. */
    private Stream<Pooled> from(Pooled first) {
        return contents.lineup().sentBy(first.tx().source()).stream().skip(first.senderCount - 1);
    }

    /** Runs {@code reader} on the block as the transaction would meet it: without its rival, if it may replace that. */
    <T> T atPlaceOf(Request request, Supplier<T> reader) {
        Pooled rival = contents.lineup().rivalOf(request.tx());
        if (rival == null || !request.hasTurn) {
            return reader.get();
        }
        contents.rewindTo(rival);
        T result = reader.get();
        contents.restoreBlock();
        return result;
    }
}
