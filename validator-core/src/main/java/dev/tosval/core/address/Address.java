package dev.tosval.core.address;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.AddressTail;
import dev.tosval.core.internal.wire.WireReader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An account's key as text: {@code tos1...} on mainnet, {@code tst1...} elsewhere. Immutable.
 *
 * <p>An address may carry data for the receiver after the key. The account is identified by the {@link #key()} alone.
 */
public final class Address {
    private static final String MAINNET_PREFIX = "tos";
    private static final String TEST_PREFIX = "tst";

    private final boolean mainnet;
    private final byte[] keyAndTail;

    private Address(boolean mainnet, byte[] keyAndTail) {
        this.mainnet = mainnet;
        this.keyAndTail = keyAndTail;
    }

    /** Returns the plain address of a key on a chain; 0 is mainnet. */
    public static Address of(Bytes32 key, int chainId) {
        return new Address(chainId == 0, Arrays.copyOf(key.toArray(), Bytes32.LENGTH + 1));
    }

    /**
     * Reads an address. As on the node, the key need not be a point and bytes after the embedded data are dropped.
     *
     * @throws IllegalArgumentException with the cause, such as {@code Invalid checksum}; it never quotes the text
     */
    public static Address parse(String text) {
        Bech32 bech32 = Bech32.parse(text);
        boolean mainnet = bech32.prefix().equals(MAINNET_PREFIX);
        if (!mainnet && !bech32.prefix().equals(TEST_PREFIX)) {
            throw new IllegalArgumentException("Invalid prefix: expected tos or tst");
        }
        return read(mainnet, bech32.bytes());
    }

    /**
     * Reads an address from its binary form: the key, then the embedded data or a zero byte. The array is not kept.
     *
     * @throws IllegalArgumentException if the bytes do not start with an address
     */
    public static Address read(boolean mainnet, byte[] bytes) {
        WireReader in = new WireReader().wrap(bytes, 0, bytes.length);
        in.skip(Bytes32.LENGTH);
        AddressTail.skip(in);
        if (!in.isOk()) {
            throw new IllegalArgumentException("Invalid address data: " + in.fault());
        }
        return new Address(mainnet, Arrays.copyOf(bytes, in.position()));
    }

    /** Returns the account's key. */
    public Bytes32 key() {
        return Bytes32.read(keyAndTail, 0);
    }

    /** Returns whether the prefix is mainnet's. The other three networks share one. */
    public boolean isMainnet() {
        return mainnet;
    }

    /** Returns the binary form in a new array, as {@link #read} takes it. */
    public byte[] toBytes() {
        return keyAndTail.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Address that && mainnet == that.mainnet && Arrays.equals(keyAndTail, that.keyAndTail);
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }

    /** Returns the Bech32 text. */
    @Override
    public String toString() {
        return Bech32.of(mainnet ? MAINNET_PREFIX : TEST_PREFIX, keyAndTail).toString();
    }
}
