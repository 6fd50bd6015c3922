package dev.tosval.core.internal.trust;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.trust.wire.IdentityOperation;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetLink;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetMetadata;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetOperator;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetUri;
import dev.tosval.core.internal.trust.wire.IdentityOperation.TransferIdentity;
import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.trust.state.Identity;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** What one allowed operation makes of an identity. */
final class IdentityChange {
    private static final long FIRST_MANDATE = 1;

    private final Identity before;
    private final SortedMap<String, String> metadata;
    private final SortedMap<Bytes32, Long> operators;
    private Bytes32 owner;
    private long ownerMandate;
    private long lastMandate;
    private Optional<Bytes32> account;
    private String uri;

    IdentityChange(Identity before) {
        this.before = before;
        metadata = new TreeMap<>(before.metadata());
        operators = new TreeMap<>(before.operators());
        owner = before.owner();
        ownerMandate = before.ownerMandate();
        lastMandate = before.lastMandate();
        account = before.account();
        uri = before.uri();
    }

    static Identity registered(TrustOperation.Register register, long number, TransactionView tx) {
        return new Identity(
                number,
                tx.hash(),
                tx.source(),
                FIRST_MANDATE,
                FIRST_MANDATE,
                register.linkSource() ? Optional.of(tx.source()) : Optional.empty(),
                register.uri(),
                register.metadata(),
                new TreeMap<>());
    }

    Identity after(IdentityOperation operation, Bytes32 source) {
        switch (operation) {
            case TransferIdentity transfer -> {
                owner = transfer.newOwner();
                ownerMandate = ++lastMandate;
                operators.clear();
                account = Optional.empty();
            }
            case SetUri change -> uri = change.uri();
            case SetMetadata entry when entry.value().isEmpty() -> metadata.remove(entry.key());
            case SetMetadata entry -> metadata.put(entry.key(), entry.value());
            case SetOperator change when change.appointed() -> operators.put(change.operator(), ++lastMandate);
            case SetOperator change -> operators.remove(change.operator());
            case SetLink link -> account = link.linked() ? Optional.of(source) : Optional.empty();
        }
        return new Identity(
                before.number(),
                before.registration(),
                owner,
                ownerMandate,
                lastMandate,
                account,
                uri,
                metadata,
                operators);
    }
}
