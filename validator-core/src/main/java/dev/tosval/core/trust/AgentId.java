package dev.tosval.core.trust;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.trust.wire.SignedAuthorization;
import java.math.BigInteger;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The four-part id of an agent on any chain. Its one string form is {@code namespace:chainId:0xregistry:number}, in lower
 * case and with no leading zeros in a decimal, so two ids are equal exactly when their strings are.
 *
 * @param namespace {@code tos} here and {@code eip155} on EVM chains: 3 to 8 of a-z, 0-9 and -
 * @param chainId unsigned
 * @param registry {@code 0x} and the registry's 20 or 32 bytes
 * @param number below 2^256; here it counts from 1
 */
public record AgentId(String namespace, long chainId, String registry, BigInteger number) {
    /** The registry of every TOS chain: the BLAKE3 of {@code tosval/trust/registry/1}. */
    public static final Bytes32 REGISTRY = SignedAuthorization.REGISTRY;

    private static final String NAMESPACE = "[-a-z0-9]{3,8}";
    private static final String ADDRESS = "0x(?:[0-9a-f]{40}|[0-9a-f]{64})";
    private static final Pattern FORM =
            Pattern.compile("(" + NAMESPACE + "):(0|[1-9][0-9]{0,19}):(" + ADDRESS + "):(0|[1-9][0-9]{0,77})");
    private static final int NUMBER_BITS = 256;

    /** Throws an {@link IllegalArgumentException} for a part that has no canonical form. */
    public AgentId {
        Fields.require(namespace.matches(NAMESPACE), "a namespace is 3 to 8 of a-z, 0-9 and -");
        Fields.require(registry.matches(ADDRESS), "a registry is 0x and 40 or 64 lower-case hex digits");
        Fields.require(
                number.signum() >= 0 && number.bitLength() <= NUMBER_BITS, "an agent's number is 0 to 2^256 - 1");
    }

    /** Returns the id of an identity on a TOS chain. */
    public static AgentId of(int chainId, long number) {
        return new AgentId("tos", chainId, "0x" + REGISTRY, new BigInteger(Long.toUnsignedString(number)));
    }

    /** Reads the canonical form, and throws an {@link IllegalArgumentException} for any other. */
    public static AgentId parse(String text) {
        Matcher parts = FORM.matcher(text);
        Fields.require(
                parts.matches(),
                "an agent id is namespace:chainId:0xregistry:number, in lower case, with no leading zeros");
        BigInteger chainId = new BigInteger(parts.group(2));
        Fields.require(chainId.bitLength() <= Long.SIZE, "a chain id is below 2^64");
        return new AgentId(parts.group(1), chainId.longValue(), parts.group(3), new BigInteger(parts.group(4)));
    }

    /** Returns the identity's number on a TOS chain, or nothing if this id is of another chain or registry. */
    public OptionalLong numberOn(int tosChainId) {
        return equals(of(tosChainId, number.longValue())) ? OptionalLong.of(number.longValue()) : OptionalLong.empty();
    }

    /** Returns the canonical form. */
    @Override
    public String toString() {
        return namespace + ":" + Long.toUnsignedString(chainId) + ":" + registry + ":" + number;
    }
}
