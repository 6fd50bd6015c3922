package dev.tosval.core.internal.ledger;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.BalanceHistory.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A cursor over the records that hold a {@link BalanceHistory}. An account that only receives gains a version in every
 * block, so all but the newest few lie in pages that are written once. The cursor is void when its rows are.
 *
 * <pre>
 * {@link Tables#HISTORIES}:     | u64 last spent | u64 rest | u64 pages | 1 to 8 versions, or none at all |
 * {@link Tables#HISTORY_PAGES}: | 8 versions |
 * version:                      | u64 topoheight | u64 balance |
 * </pre>
 */
public final class Histories {
    /** What {@link #versionAt} returns for a topoheight before the first version. */
    public static final long NO_VERSION = -1;

    private static final int REST_OFFSET = 8;
    private static final int PAGES_OFFSET = 16;
    private static final int VERSIONS_OFFSET = 24;
    private static final int VERSION_LENGTH = 16;
    private static final int PAGE_VERSIONS = 8;

    private final Ledger ledger;
    private final MutableBytes32 address = new MutableBytes32();
    private final MutableBytes32 asset = new MutableBytes32();
    private final Blake3 blake3 = new Blake3();
    private final byte[] addressAndAsset = new byte[2 * Bytes32.LENGTH];
    private final MutableBytes32 pageKey = new MutableBytes32();
    private boolean hasPageKey;
    private Row head;

    public Histories(Ledger ledger) {
        this.ledger = ledger;
        head = ledger.overlay().row(Tables.HISTORY_START);
    }

    /** Returns the topoheight of the genesis, from which a balance without a history has been what it is. */
    public static long start(Ledger ledger) {
        Row row = ledger.overlay().row(Tables.HISTORY_START);
        return row.exists() ? row.getLong(0) : 0;
    }

    public static void setStart(Ledger ledger, long topoheight) {
        Row row = ledger.overlay().row(Tables.HISTORY_START);
        row.resize(Long.BYTES);
        row.putLong(0, topoheight);
    }

    /** Moves to one balance's history. */
    public Histories of(Bytes32 owner, Bytes32 ofAsset) {
        address.set(owner);
        asset.set(ofAsset);
        hasPageKey = false;
        head = ledger.overlay().row(Tables.HISTORIES, owner, ofAsset);
        return this;
    }

    public boolean exists() {
        return head.exists();
    }

    /** Returns whether the balance in this row is an entry for the node. That of an account with no TOS yet is not. */
    public boolean isEntry(Row balance) {
        return balance.exists() && head.length() != VERSIONS_OFFSET;
    }

    public long lastSpent() {
        return head.exists() ? head.getLong(0) : 0;
    }

    public long rest() {
        return head.getLong(REST_OFFSET);
    }

    /** Returns the index of the last version at or before a topoheight. The history must exist. */
    public long versionAt(long topoheight) {
        long high = size() - 1;
        if (high < 0 || !above(topoheight(high), topoheight)) {
            return high;
        }
        long low = NO_VERSION;
        while (high - low > 1) {
            long middle = (low + high) >> 1;
            if (above(topoheight(middle), topoheight)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    public long balance(long version) {
        return field(version, Long.BYTES);
    }

    /** Forgets every version, and starts the history if there is none. */
    public Histories restart(long lastSpent, long rest) {
        for (long page = head.exists() ? pages() - 1 : -1; page >= 0; page--) {
            page(page).delete();
        }
        head.resize(VERSIONS_OFFSET);
        head.putLong(0, lastSpent);
        head.putLong(REST_OFFSET, rest);
        head.putLong(PAGES_OFFSET, 0);
        return this;
    }

    /** Adds the newest version, or replaces one of the same topoheight. The history must exist. */
    public void append(long topoheight, long balance) {
        int end = head.length();
        if (end > VERSIONS_OFFSET && head.getLong(end - VERSION_LENGTH) == topoheight) {
            end -= VERSION_LENGTH;
        } else if (end == VERSIONS_OFFSET + PAGE_VERSIONS * VERSION_LENGTH) {
            page(pages()).set(head.bytes(), VERSIONS_OFFSET, end - VERSIONS_OFFSET);
            head.putLong(PAGES_OFFSET, pages() + 1);
            end = VERSIONS_OFFSET;
        }
        head.resize(end + VERSION_LENGTH);
        head.putLong(end, topoheight);
        head.putLong(end + Long.BYTES, balance);
    }

    /**
     * Sets the balance after block {@code topoheight}, and adds it to the history. A missing entry is created, and so is a
     * missing account.
     */
    public void overwrite(long topoheight, long newBalance) {
        Row balance = ledger.balance(address, asset);
        if (!head.exists()) {
            restart(0, 0);
            if (balance.exists()) {
                append(start(ledger), AccountRecord.balance(balance));
            }
        }
        append(topoheight, newBalance);
        AccountRecord.createIfAbsent(balance);
        AccountRecord.setBalance(balance, newBalance);
        createAccountWithoutTos(address);
    }

    /** Creates an account, unless it exists, that has no TOS entry. This may move the cursor. */
    public void createAccountWithoutTos(Bytes32 owner) {
        Row account = ledger.account(owner);
        if (!account.exists()) {
            AccountRecord.createIfAbsent(account);
            of(owner, Ledger.TOS).restart(0, 0);
        }
    }

    public Optional<BalanceHistory> read() {
        if (!head.exists()) {
            return Optional.empty();
        }
        List<Version> versions = new ArrayList<>();
        for (long version = 0; version < size(); version++) {
            versions.add(new Version(topoheight(version), balance(version)));
        }
        return Optional.of(new BalanceHistory(address, asset, lastSpent(), rest(), versions));
    }

    public void write(BalanceHistory history) {
        of(history.address(), history.asset()).restart(history.lastSpent(), history.rest());
        history.versions().forEach(version -> append(version.topoheight(), version.balance()));
    }

    private long size() {
        return pages() * PAGE_VERSIONS + (head.length() - VERSIONS_OFFSET) / VERSION_LENGTH;
    }

    private long pages() {
        return head.getLong(PAGES_OFFSET);
    }

    private long topoheight(long version) {
        return field(version, 0);
    }

    private long field(long version, int offset) {
        long page = version / PAGE_VERSIONS;
        int start = (int) (version % PAGE_VERSIONS) * VERSION_LENGTH + offset;
        return page == pages()
                ? head.getLong(VERSIONS_OFFSET + start)
                : page(page).getLong(start);
    }

    private Row page(long number) {
        // An address, an asset and a number are too long for a key.
        if (!hasPageKey) {
            address.writeTo(addressAndAsset, 0);
            asset.writeTo(addressAndAsset, Bytes32.LENGTH);
            blake3.hash(addressAndAsset, 0, addressAndAsset.length, pageKey);
            hasPageKey = true;
        }
        return ledger.overlay().row(Tables.HISTORY_PAGES, pageKey, number);
    }
}
