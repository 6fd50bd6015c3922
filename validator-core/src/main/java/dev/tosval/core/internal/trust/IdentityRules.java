package dev.tosval.core.internal.trust;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.trust.records.IdentityRecords;
import dev.tosval.core.internal.trust.wire.IdentityOperation;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetLink;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetMetadata;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetOperator;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetUri;
import dev.tosval.core.internal.trust.wire.IdentityOperation.TransferIdentity;
import dev.tosval.core.internal.trust.wire.TrustFields;
import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.trust.state.Identity;
import java.util.Objects;
import java.util.Optional;

/** Who may make and change an identity. Whatever moves authority or the link takes an account's own key. */
final class IdentityRules {
    private IdentityRules() {}

    static boolean allows(TrustOperation.Register register, Judgement j) {
        return (!register.linkSource() || mayBeLinked(j))
                && (new IdentityRecords(j.ledger()).registeredBy(j.tx().hash()).isEmpty()
                        || j.outcome()
                                .reject(
                                        Guards.INVALID,
                                        "an identity already has this transaction as its registration"));
    }

    static boolean allows(IdentityOperation operation, Identity identity, Judgement j) {
        return switch (operation) {
            case TransferIdentity transfer ->
                isOwner(identity, j) && Guards.isNotZero(transfer.newOwner(), "the new owner", j);
            case SetUri _ -> Guards.isManager(identity, j);
            case SetMetadata entry -> Guards.isManager(identity, j) && maySet(entry, identity, j);
            case SetOperator change ->
                isOwner(identity, j)
                        && (change.appointed()
                                ? mayAppoint(change.operator(), identity, j)
                                : isOperator(change.operator(), identity, j));
            case SetLink link ->
                link.linked() ? Guards.isManager(identity, j) && mayBeLinked(j) : mayUnlink(identity, j);
        };
    }

    private static boolean isOwner(Identity identity, Judgement j) {
        if (!identity.owner().equals(j.tx().source())) {
            return j.outcome()
                    .about(identity.owner())
                    .reject(
                            Verdict.TRUST_UNAUTHORIZED,
                            "only {subject}, the owner of identity {}, may do this",
                            identity.number());
        }
        return isSignedByOwnKey(j);
    }

    private static boolean isSignedByOwnKey(Judgement j) {
        return !Objects.requireNonNull(j.outcome().signer()).isDelegate()
                || j.outcome()
                        .reject(
                                Verdict.AGENT_ACCOUNT_UNAUTHORIZED,
                                "only the account's owner may sign this, not a controller or session key");
    }

    private static boolean maySet(SetMetadata entry, Identity identity, Judgement j) {
        if (identity.metadata().containsKey(entry.key())) {
            return true;
        }
        if (entry.value().isEmpty()) {
            return j.outcome()
                    .about(entry.key())
                    .reject(Guards.INVALID, "there is no metadata entry {subject} to delete");
        }
        return identity.metadata().size() < TrustFields.MAX_METADATA_ENTRIES
                || j.outcome()
                        .reject(
                                Verdict.IDENTITY_FULL,
                                "the identity already has {} metadata entries",
                                identity.metadata().size());
    }

    private static boolean mayAppoint(Bytes32 operator, Identity identity, Judgement j) {
        if (identity.mandateOf(operator).isPresent()) {
            return j.outcome().about(operator).reject(Guards.INVALID, "{subject} is already the owner or an operator");
        }
        return Guards.isNotZero(operator, "the operator", j)
                && (identity.operators().size() < IdentityRecords.MAX_OPERATORS
                        || j.outcome()
                                .reject(
                                        Verdict.IDENTITY_FULL,
                                        "the identity already has {} operators",
                                        identity.operators().size()));
    }

    private static boolean isOperator(Bytes32 operator, Identity identity, Judgement j) {
        return identity.operators().containsKey(operator)
                || j.outcome().about(operator).reject(Guards.INVALID, "{subject} is not an operator");
    }

    private static boolean mayBeLinked(Judgement j) {
        Optional<Identity> linked = new IdentityRecords(j.ledger()).linkedTo(j.tx().source());
        return isSignedByOwnKey(j)
                && (linked.isEmpty()
                        || j.outcome()
                                .reject(
                                        Guards.INVALID,
                                        "identity {} already points to the source",
                                        linked.get().number()));
    }

    private static boolean mayUnlink(Identity identity, Judgement j) {
        return (identity.isInsider(j.tx().source()) || Guards.isManager(identity, j))
                && isSignedByOwnKey(j)
                && (identity.account().isPresent()
                        || j.outcome().reject(Guards.INVALID, "the identity points to no account"));
    }
}
