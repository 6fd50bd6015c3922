package dev.tosval.history.internal.describe;

import dev.tosval.core.internal.escrow.EscrowOperation;
import dev.tosval.core.internal.escrow.EscrowRuleSet;
import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.history.internal.escrow.EscrowJson;
import dev.tosval.history.internal.trust.TrustPayloadJson;

/** Where an opt-in rule set names its payloads. */
final class ExtensionPayloads {
    private ExtensionPayloads() {}

    /** Describes a decoded payload of a type that consensus does not know. */
    static DescribedPayload describe(TransactionView tx) {
        if (new EscrowRuleSet().hasType(tx.type())) {
            EscrowOperation operation = EscrowOperation.of(tx);
            return new DescribedPayload(EscrowJson.name(operation), EscrowJson.of(operation));
        }
        TrustOperation operation = TrustOperation.of(tx);
        return new DescribedPayload(TrustPayloadJson.name(operation), TrustPayloadJson.of(operation));
    }
}
