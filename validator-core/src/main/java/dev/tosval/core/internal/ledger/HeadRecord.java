package dev.tosval.core.internal.ledger;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.StoreException;
import java.util.EnumSet;
import java.util.Set;

/**
 * The one record of {@link Tables#HEAD}, which a store has once its genesis state is whole. The version is that of all
 * the record layouts in this package. Version 1 is a state under the sound rules. Version 2 is one under the node rules,
 * with their tables, which a release that lacks those rules thus refuses.
 *
 * <pre>
 * | u8 version | commitment | state root of the genesis | u32 rule sets, a bit each |
 * </pre>
 */
public final class HeadRecord {
    private static final int SOUND_VERSION = 1;
    private static final int NODE_VERSION = 2;
    private static final int COMMITMENT_OFFSET = 1;
    private static final int GENESIS_ROOT_OFFSET = 33;
    private static final int RULE_SETS_OFFSET = 65;

    private HeadRecord() {}

    public static Bytes32 commitment(Row row, MutableBytes32 into) {
        return into.set(row.bytes(), COMMITMENT_OFFSET);
    }

    public static void setCommitment(Row row, Bytes32 commitment) {
        row.putBytes32(COMMITMENT_OFFSET, commitment);
    }

    public static Bytes32 genesisRoot(Row row) {
        return row.getBytes32(GENESIS_ROOT_OFFSET);
    }

    public static Set<Extension> extensions(Row row) {
        int bits = BigEndian.getInt(row.bytes(), RULE_SETS_OFFSET);
        Set<Extension> extensions = EnumSet.allOf(Extension.class);
        extensions.removeIf(extension -> (bits & extension.bit()) == 0);
        if (extensions.size() != Integer.bitCount(bits)) {
            throw new StoreException("the store uses a rule set that this release does not know; upgrade tosval");
        }
        return extensions;
    }

    public static RuleBook rules(Row row) {
        return row.exists() && row.getU8(0) == NODE_VERSION ? RuleBook.NODE : RuleBook.SOUND;
    }

    /** Checks that the store is readable and was started under these rules. */
    public static void requireRules(Row row, RuleBook wanted) {
        requireReadable(row);
        if (rules(row) != wanted) {
            throw new StoreException("the store was started under the "
                    + rules(row).label() + " rules, and cannot go on under the " + wanted.label() + " rules");
        }
    }

    /** Checks that the store has a genesis state, in layouts that this release reads. */
    public static void requireReadable(Row row) {
        if (!row.exists()) {
            throw new StoreException("the store holds no genesis state");
        }
        if (row.getU8(0) != SOUND_VERSION && row.getU8(0) != NODE_VERSION) {
            throw new StoreException("the store's records have format version " + row.getU8(0)
                    + ", and this release reads up to version " + NODE_VERSION + "; upgrade tosval");
        }
    }

    public static void write(
            Row row, Bytes32 commitment, Bytes32 genesisRoot, Set<Extension> extensions, RuleBook rules) {
        int bits = extensions.stream().mapToInt(Extension::bit).sum();
        row.set(new WireWriter()
                .u8(rules == RuleBook.NODE ? NODE_VERSION : SOUND_VERSION)
                .bytes32(commitment)
                .bytes32(genesisRoot)
                .u32(bits)
                .toArray());
    }
}
