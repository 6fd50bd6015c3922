package dev.tosval.tool.describe;

import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.tool.cli.JsonObject;
import java.util.Arrays;

/** Where an opt-in rule set names its payloads. */
final class ExtensionPayloads {
    private ExtensionPayloads() {}

    /** Describes a payload of a type that consensus does not know. */
    static DescribedPayload describe(TransactionView tx) {
        byte[] bytes = Arrays.copyOfRange(tx.bytes(), tx.payloadOffset(), tx.payloadOffset() + tx.payloadLength());
        return new DescribedPayload("Type" + tx.type(), new JsonObject().put("bytes", bytes));
    }
}
