package dev.tosval.server.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.client.Movement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An applied block, without the transactions that it dropped. Immutable. */
public final class KeptBlock {
    // The objects and the index entries, roughly.
    private static final int HEAP_PER_BLOCK = 512;
    private static final int HEAP_PER_TRANSACTION = 192;

    private final Header header;
    private final List<KeptTransaction> transactions;
    private final Bytes32 hash;

    /** The sorted hash codes of the accounts that its transactions moved. Made when a history is first asked for. */
    private volatile int @Nullable [] parties;

    KeptBlock(Header header, List<KeptTransaction> transactions) {
        this.header = header;
        this.transactions = List.copyOf(transactions);
        hash = header.hash(transactionHashes());
    }

    public Header header() {
        return header;
    }

    public long topoheight() {
        return header.topoheight();
    }

    public Bytes32 hash() {
        return hash;
    }

    public List<KeptTransaction> transactions() {
        return transactions;
    }

    public List<Bytes32> transactionHashes() {
        return transactions.stream().map(KeptTransaction::hash).toList();
    }

    /** Returns false if no transaction makes an entry in this account's history, and true if one probably does. */
    public boolean mayMove(Bytes32 account) {
        int[] known = parties;
        if (known == null) {
            known = transactions.stream()
                    .flatMap(tx -> Movement.of(tx.wire()).stream())
                    .mapToInt(movement -> movement.account().hashCode())
                    .sorted()
                    .toArray();
            parties = known;
        }
        return Arrays.binarySearch(known, account.hashCode()) >= 0;
    }

    /** Returns the block after this one, given the valid result of applying it. */
    KeptBlock followedBy(Block block, BlockResult result) {
        List<KeptTransaction> kept = new ArrayList<>();
        for (int index = 0; index < result.size(); index++) {
            TransactionResult tx = result.transaction(index);
            if (tx.isAccepted() || tx.failedInExecution()) {
                kept.add(new KeptTransaction(
                        Objects.requireNonNull(tx.hash()).copy(), block.transaction(index), tx.isAccepted()));
            }
        }
        return new KeptBlock(
                new Header(
                        block.topoheight(),
                        block.timestamp(),
                        hash,
                        result.commitment().copy(),
                        block.miner(),
                        block.reward(),
                        block.developerReward(),
                        header.supply() + block.reward() + block.developerReward(),
                        false),
                kept);
    }

    /** Returns an empty block for a topoheight that was skipped after this one. Clients expect one at each. */
    KeptBlock placeholderAt(long topoheight) {
        return new KeptBlock(
                new Header(
                        topoheight,
                        header.timestamp(),
                        hash,
                        header.commitment(),
                        header.miner(),
                        0,
                        0,
                        header.supply(),
                        true),
                List.of());
    }

    long heapBytes() {
        return HEAP_PER_BLOCK
                + transactions.stream()
                        .mapToLong(tx -> HEAP_PER_TRANSACTION + tx.wire().length)
                        .sum();
    }
}
