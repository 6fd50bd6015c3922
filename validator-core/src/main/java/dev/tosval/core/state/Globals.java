package dev.tosval.core.state;

/**
 * The state that belongs to no account. Here and in the rest of this package, every {@code long} is unsigned.
 *
 * @param chainId 0 mainnet, 1 testnet, 2 stagenet, 3 devnet
 * @param topoheight of the last block applied
 * @param totalBurned TOS burned, in units
 * @param totalSupply carried unchanged
 * @param timestamp carried unchanged
 */
public record Globals(int chainId, long topoheight, long totalBurned, long totalSupply, long timestamp) {}
