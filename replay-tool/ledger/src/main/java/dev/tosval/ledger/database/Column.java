package dev.tosval.ledger.database;

import java.util.Locale;

/** The column families that are read. T is a topoheight, and numbers are big-endian. */
public enum Column {
    /** A name of four letters to a value. */
    COMMON,
    /** T to a block's hash. */
    HASH_AT_TOPO,
    /** An ordered block's hash to T. */
    TOPO_BY_HASH,
    /** A block's hash to its header. */
    BLOCKS,
    /** Has the hash of each block that this node ran itself. */
    BLOCKS_EXECUTION_ORDER,
    /** T to the reward, and what was emitted and burned so far. */
    TOPO_HEIGHT_METADATA,
    /** A transaction's hash to its bytes. */
    TRANSACTIONS,
    /** A transaction's hash to that of the block that executed it. */
    TRANSACTIONS_EXECUTED,
    ACCOUNT_BY_ID,
    ASSET_BY_ID,
    /** Keyed by T, account id and asset id. */
    VERSIONED_BALANCES,
    /** Keyed by T, account id and asset id. */
    VERSIONED_UNO_BALANCES,
    /** Keyed by T and account id. */
    VERSIONED_NONCES,
    /** Keyed by T and account id. */
    VERSIONED_MULTISIG,
    /** Keyed by text: T in decimal, an underscore and an address. */
    VERSIONED_ENERGY_RESOURCES,
    AGENT_ACCOUNT_META,
    /** Keyed by account and key id. */
    AGENT_SESSION_KEYS,
    /** Keyed by the BLAKE3 of the name. */
    TNS_NAME_TO_OWNER;

    /** Returns the node's name for it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
