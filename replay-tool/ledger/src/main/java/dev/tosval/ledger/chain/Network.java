package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import java.util.Locale;

/** The networks, in the order of their chain ids. */
public enum Network {
    MAINNET,
    TESTNET,
    STAGENET,
    DEVNET;

    private static final Bytes32 MAINNET_BLOCK =
            Bytes32.fromHex("ddd10764610850e05191baec336720b609722db75ac4490daeb73af8472a9ea3");
    private static final Bytes32 TESTNET_BLOCK =
            Bytes32.fromHex("5fe9de143238941639be15f3c7ec08c1cab5d99cdbd183f9879047841f0a5e0a");

    /** Tells the network by its block 0, which stagenet shares with testnet. */
    public static Network startingWith(Bytes32 firstBlock) {
        if (firstBlock.equals(MAINNET_BLOCK)) {
            return MAINNET;
        }
        return firstBlock.equals(TESTNET_BLOCK) ? TESTNET : DEVNET;
    }

    @SuppressWarnings("EnumOrdinal")
    public int chainId() {
        return ordinal();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
