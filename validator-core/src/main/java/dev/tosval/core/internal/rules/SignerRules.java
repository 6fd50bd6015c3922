package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.store.StoreException;

/** Who signed, and whether that key may: roles, the freeze, session scope and co-signatures. */
final class SignerRules {
    private final SessionKeyView sessionKey = new SessionKeyView();
    private final MutableBytes32 key = new MutableBytes32();

    /** A key in several roles acts in the first: owner, then controller, then session key. */
    boolean findSigner(Judgement j, Signatures signatures) {
        Row agent = j.agent;
        KeyCheck owner = signatures.check(j.tx.source());
        if (owner == KeyCheck.NOT_A_POINT) {
            return j.outcome.reject(Verdict.PROOF, "the source is not a point");
        }
        if (owner == KeyCheck.VALID) {
            j.outcome.signedBy(agent == null ? SignerRole.ACCOUNT : SignerRole.OWNER, 0);
            return true;
        }
        if (agent == null) {
            return nobodySigned(j, Verdict.INVALID_SIGNATURE, "the signature is not the source's");
        }
        KeyCheck controller = signatures.check(AgentRecord.controller(agent, key));
        if (controller == KeyCheck.NOT_A_POINT) {
            return nobodySigned(j, Verdict.PROOF, "the owner did not sign, and the controller is not a point");
        }
        if (controller == KeyCheck.VALID) {
            j.outcome.signedBy(SignerRole.CONTROLLER, 0);
            return true;
        }
        return findSessionKey(j, signatures);
    }

    private boolean findSessionKey(Judgement j, Signatures signatures) {
        if (!loadSessionKey(j, signatures.likelyKeyId()) || !signatures.isKnownSigner(sessionKey.publicKey())) {
            Row directory = j.ledger().keyDirectory(j.tx.source());
            int index = signatures.findSigner(directory);
            if (index == Signatures.NO_SIGNER_AND_BAD_KEY) {
                return nobodySigned(j, Verdict.PROOF, "no key of the account signed, and a session key is not a point");
            }
            if (index == Signatures.NO_SIGNER) {
                return nobodySigned(
                        j, Verdict.INVALID_SIGNATURE, "not the owner, the controller or any session key signed");
            }
            if (!loadSessionKey(j, KeyDirectory.keyId(directory, index))) {
                throw new StoreException(
                        "the store lists a session key of " + j.tx.source() + " that it does not hold");
            }
        }
        j.outcome.signedBy(SignerRole.SESSION, sessionKey.keyId());
        return above(sessionKey.expiryTopoheight(), j.tip())
                || j.outcome.reject(
                        Verdict.AGENT_ACCOUNT_SESSION_KEY_EXPIRED,
                        "session key {} could sign up to topoheight {}; this is {}",
                        sessionKey.keyId(),
                        sessionKey.expiryTopoheight(),
                        j.topoheight);
    }

    private boolean loadSessionKey(Judgement j, long keyId) {
        Row row = j.ledger().sessionKey(j.tx.source(), keyId);
        if (row.exists()) {
            sessionKey.wrap(row.bytes(), 0);
        }
        return row.exists();
    }

    private static boolean nobodySigned(Judgement j, Verdict verdict, String reason) {
        // Under another of its encodings the node might find a signer.
        return j.tx.isUnstable() ? HostExecution.rejectUnstable(j) : j.outcome.reject(verdict, reason);
    }

    static boolean isNotFrozen(Judgement j) {
        return j.agent == null
                || !AgentRecord.isFrozen(j.agent)
                || (j.outcome.signer() == SignerRole.OWNER && AgentPayload.isAdmin(j.tx))
                || j.outcome.reject(
                        Verdict.AGENT_ACCOUNT_FROZEN, "the account is frozen: only its owner's admin payloads pass");
    }

    static boolean roleMaySend(Judgement j) {
        return !AgentPayload.isAdmin(j.tx)
                || !isDelegate(j)
                || j.outcome.reject(Verdict.AGENT_ACCOUNT_UNAUTHORIZED, "only the owner may sign an admin payload");
    }

    /** Returns the session key that signed, if one did. */
    SessionKeyView sessionKey() {
        return sessionKey;
    }

    boolean isCosigned(Judgement j, Signatures signatures) {
        TransactionView tx = j.tx;
        if (isDelegate(j)) {
            return !tx.hasMultisigSection()
                    || j.outcome.reject(
                            Verdict.AGENT_ACCOUNT_UNAUTHORIZED,
                            "a controller or session key may not attach co-signatures");
        }
        if (!AccountRecord.has(j.source, AccountRecord.MULTISIG_PART)) {
            return !tx.hasMultisigSection()
                    || j.outcome.reject(
                            Verdict.MULTISIG_NOT_CONFIGURED,
                            "co-signatures are attached, but the account has no multisig");
        }
        Row multisig = j.ledger().multisig(tx.source());
        int threshold = MultisigRecord.threshold(multisig);
        if (!tx.hasMultisigSection()) {
            return j.outcome.reject(
                    Verdict.MULTISIG_NOT_FOUND, "the account needs {} co-signatures, and none is attached", threshold);
        }
        if (tx.cosignatureCount() != threshold) {
            return j.outcome.reject(
                    Verdict.MULTISIG_PARTICIPANTS,
                    "the account needs exactly {} co-signatures; {} are attached",
                    threshold,
                    tx.cosignatureCount());
        }
        for (int entry = 0; entry < threshold; entry++) {
            if (!participantSigned(j, signatures, multisig, entry)) {
                return false;
            }
        }
        return true;
    }

    private boolean participantSigned(Judgement j, Signatures signatures, Row multisig, int entry) {
        int id = j.tx.cosignerId(entry);
        int participants = MultisigRecord.participantCount(multisig);
        if (id >= participants) {
            return j.outcome.reject(
                    Verdict.MULTISIG_PARTICIPANTS, "there is no participant {} among {}", id, participants);
        }
        return switch (signatures.checkCosignature(entry, MultisigRecord.participant(multisig, id, key))) {
            case VALID -> true;
            case NOT_A_POINT -> j.outcome.reject(Verdict.PROOF, "participant {} is not a point", id);
            case INVALID ->
                j.outcome.reject(Verdict.INVALID_SIGNATURE, "participant {} did not make its co-signature", id);
        };
    }

    private static boolean isDelegate(Judgement j) {
        SignerRole signer = j.outcome.signer();
        return signer != null && signer.isDelegate();
    }
}
