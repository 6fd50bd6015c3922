package dev.tosval.pipeline.mempool;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.StateView;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.agrona.DirectBuffer;

/**
 * Transactions waiting for a block. Each is judged as if it followed those already admitted in the next block, and all
 * are judged again whenever the tip has moved: those that were included, or whose key was revoked, drop out. Their
 * signatures are not verified again, here or in their block. A rollback puts back the transactions of the blocks that it
 * undoes, if they are still valid and were committed after the pool was first asked for.
 *
 * <p>Thread-safe. The signatures of callers that arrive together are verified together. Arrays are copied in and out.
 *
 * <p>The methods that look into the pool throw {@link UnsupportedOperationException} unless an implementation has them.
 * A validator's has them all.
 */
public interface Mempool {
    /**
     * Judges one transaction and keeps it if it is accepted.
     *
     * <p><b>A nonce that is taken.</b> The owner's transaction displaces a delegate's, and the delegates' after it, at any
     * fee. A delegate's never replaces the owner's, or one that the owner's follows. Any other replacement needs a higher
     * fee. One that may not replace gets {@code InvalidNonce}.
     *
     * <p><b>A full pool</b> evicts from a sender that holds more than a quarter of it, and then what pays less for each
     * KiB. An owner's admin payload evicts at any fee. One that finds nothing to evict gets {@code NoRoom}.
     *
     * <p><b>The signer.</b> The likely keys are tried at once. A search of all of an account's keys waits its turn, and
     * searches that find nobody get half of one core at most; so bad signatures can delay a signer that was not guessed,
     * but never refuse it.
     */
    TransactionResult admit(byte[] transaction);

    /** Admits as above, trying session key {@code keyId} first. A signer that names its key never waits for a search. */
    TransactionResult admit(byte[] transaction, long keyId);

    /**
     * Admits {@code length} bytes of a buffer, as {@link #admit(byte[])} does. They are copied once, into the array that
     * the pool keeps.
     */
    default TransactionResult admit(DirectBuffer buffer, int offset, int length) {
        byte[] transaction = new byte[length];
        buffer.getBytes(offset, transaction);
        return admit(transaction);
    }

    /** Gives the results of admitting each in turn, but verifies their signatures together, which is much faster. */
    default List<TransactionResult> admitAll(List<byte[]> transactions) {
        return transactions.stream().map(this::admit).toList();
    }

    /** Returns what {@link #admit} would, and keeps nothing. */
    TransactionResult dryRun(byte[] transaction);

    /** Returns whether the transaction with this hash is in the pool. */
    boolean contains(Bytes32 hash);

    /** Returns how many transactions are in the pool. */
    int size();

    /**
     * Returns the pool as candidates for the block after the tip. They are in the order of admission, but if one block
     * cannot hold them all, an owner's admin payloads and displacements go first. Under the node's rules they stop
     * where the block is full, so they are a block that the node would accept and execute whole.
     */
    Block candidates();

    /** Returns the pooled transaction with this hash. */
    default Optional<PooledTransaction> find(Bytes32 hash) {
        throw new UnsupportedOperationException();
    }

    /** Returns one account's pooled transactions, by nonce. */
    default List<PooledTransaction> sentBy(Bytes32 source) {
        throw new UnsupportedOperationException();
    }

    /** Returns up to {@code limit} transactions in the pool's order, after the first {@code offset}. */
    default List<PooledTransaction> list(int offset, int limit) {
        throw new UnsupportedOperationException();
    }

    /**
     * Reads the state that the next transaction is judged against: the pooled ones have used their nonces and paid. What
     * they credit cannot be spent before their block, and shows only under the node's rules. Admission and commits wait
     * meanwhile, so keep it short and call neither.
     */
    default <T> T read(Function<StateView, T> reader) {
        throw new UnsupportedOperationException();
    }

    /** Adds a listener for the changes from now on. */
    default void addListener(MempoolListener listener) {
        throw new UnsupportedOperationException();
    }
}
