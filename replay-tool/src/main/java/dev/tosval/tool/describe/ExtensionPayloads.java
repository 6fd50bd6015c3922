package dev.tosval.tool.describe;

import java.util.Arrays;
import dev.tosval.tool.cli.JsonObject;
import dev.tosval.core.internal.wire.TransactionView;

/** Where an opt-in rule set names its payloads. */
final class ExtensionPayloads {
    private ExtensionPayloads() {}

    /** Describes a payload of a type that consensus does not know. */
    static DescribedPayload describe(TransactionView tx) {
        byte[] bytes = Arrays.copyOfRange(tx.bytes(), tx.payloadOffset(), tx.payloadOffset() + tx.payloadLength());
        return new DescribedPayload("Type" + tx.type(), new JsonObject().put("bytes", bytes));
    }
}
