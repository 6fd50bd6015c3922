package dev.tosval.history.internal.trust;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.trust.AgentId;
import dev.tosval.core.trust.TrustPayloads;
import java.math.BigInteger;

/** Reads what people type for an agent or a tag. Bad text is an {@link IllegalArgumentException}. */
public final class TrustArguments {
    private TrustArguments() {}

    /** Reads an identity's number, or its agent id on this chain. */
    public static long agent(String text, int chainId) {
        AgentId id = text.matches("[0-9]{1,20}")
                ? new AgentId("tos", chainId, "0x" + AgentId.REGISTRY, new BigInteger(text))
                : AgentId.parse(text);
        return id.numberOn(chainId)
                .orElseThrow(() -> new IllegalArgumentException(
                        text + " is not an agent of this chain, whose first is " + AgentId.of(chainId, 1)));
    }

    /** Reads 64 hex digits, or up to 32 bytes of text. Empty text is no tag. */
    public static Bytes32 tag(String text) {
        return text.matches("(?i)(0x)?[0-9a-f]{64}") ? Bytes32.fromHex(text) : TrustPayloads.tag(text);
    }
}
