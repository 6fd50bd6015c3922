package dev.tosval.core.internal.ledger;

import dev.tosval.core.internal.overlay.Table;
import org.jspecify.annotations.Nullable;

/** The tables of the consensus rules, and the validator's own two. Ids 0x20 to 0x3f are the extensions'. */
public final class Tables {
    public static final Table GLOBALS = new Table(0x01, 0);
    public static final Table ACCOUNTS = new Table(0x02, 32);

    /** Address and asset to a u64 balance, for assets other than TOS. */
    public static final Table BALANCES = new Table(0x03, 64);

    public static final Table AGENTS = new Table(0x04, 32);

    /** Keyed by address and key id. */
    public static final Table SESSION_KEYS = new Table(0x05, 40);

    public static final Table KEY_DIRECTORIES = new Table(0x06, 32);
    public static final Table MULTISIGS = new Table(0x07, 32);
    public static final Table ENERGY = new Table(0x08, 32);

    /** A name, padded with zeros, to its owner. */
    public static final Table NAMES = new Table(0x09, 64);

    /** An empty record for each address that owns a name. */
    public static final Table NAME_OWNERS = new Table(0x0a, 32);

    /** A contract's address to its module. */
    public static final Table CONTRACTS = new Table(0x0b, 32);

    /** Whatever the host's handler keeps. */
    public static final Table HOST_RECORDS = new Table(0x0c, 32);

    /** Encrypted balances. */
    public static final Table CIPHERTEXTS = new Table(0x0d, 32);

    /** Only under the node rules, like the next two: the u64 topoheight of the genesis. */
    public static final Table HISTORY_START = new Table(0x0e, 0);

    /** Keyed by address and asset. */
    public static final Table HISTORIES = new Table(0x0f, 64);

    /** Keyed by the BLAKE3 of an address and an asset, and a number from 0. */
    public static final Table HISTORY_PAGES = new Table(0x10, 40);

    public static final Table HEAD = new Table(0xe0, 0);

    /** Keyed by topoheight. */
    public static final Table BLOCK_LOG = new Table(0xe1, 8);

    /** In the order of their ids, from 1. */
    private static final Table[] SHARED = {
        GLOBALS,
        ACCOUNTS,
        BALANCES,
        AGENTS,
        SESSION_KEYS,
        KEY_DIRECTORIES,
        MULTISIGS,
        ENERGY,
        NAMES,
        NAME_OWNERS,
        CONTRACTS,
        HOST_RECORDS,
        CIPHERTEXTS,
        HISTORY_START,
        HISTORIES,
        HISTORY_PAGES
    };

    private Tables() {}

    /** Returns the consensus rules' table with this id, or null. */
    public static @Nullable Table withId(int id) {
        return id >= 1 && id <= SHARED.length ? SHARED[id - 1] : null;
    }
}
