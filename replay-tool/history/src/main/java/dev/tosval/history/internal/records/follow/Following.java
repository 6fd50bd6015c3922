package dev.tosval.history.internal.records.follow;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.noderules.Fate;
import dev.tosval.core.internal.noderules.Follower;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.pipeline.ValidatorBuilder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Connects a {@link BlockFollower} to a validator. */
public final class Following {
    private Following() {}

    /** Has the validator run its blocks by execution alone, for the follower. Its store must be under the node rules. */
    public static ValidatorBuilder attach(BlockFollower follower, ValidatorBuilder builder) {
        return builder.follower(new Adapter(follower));
    }

    private static final class Adapter implements Follower {
        private final BlockFollower blocks;
        private @Nullable TransactionFollower transactions;

        Adapter(BlockFollower blocks) {
            this.blocks = blocks;
        }

        @Override
        public void beforeBlock(Ledger ledger, long topoheight) {
            transactions = blocks.beforeBlock(new FollowedState(ledger));
        }

        @Override
        public void ran(int index, TransactionView tx, Fate fate, TransactionResult check, TransactionResult result) {
            if (fate == Fate.EXECUTED && TransactionTypes.isPrivacy(tx.type())) {
                boolean shields = tx.type() == TransactionTypes.SHIELD_TRANSFERS;
                for (TransferEntries entries = new TransferEntries().wrap(tx); entries.next(); ) {
                    transactions().crossed(shields ? entries.amount() : 0, shields ? 0 : entries.amount());
                }
            }
            transactions().ran(index, ending(fate), check, result);
        }

        @Override
        public void lost(int index, Bytes32 address, Bytes32 asset, long amount) {
            transactions().lost(index, address, asset, amount);
        }

        @Override
        public void recordLowered(int index, Bytes32 address, long amount) {
            transactions().recordLowered(index, address, amount);
        }

        @Override
        public void unpaid(Bytes32 address, Bytes32 asset, long owed, long paid) {
            transactions().unpaid(address, asset, owed, paid);
        }

        @Override
        public void fault(Bytes32 address, String reason) {
            transactions().fault(address, reason);
        }

        @Override
        public void afterBlock(Ledger ledger, BlockResult result) {
            blocks.afterBlock(new FollowedState(ledger), result);
        }

        private TransactionFollower transactions() {
            return Objects.requireNonNull(transactions, "no block has begun");
        }

        private static Ending ending(Fate fate) {
            return switch (fate) {
                case EXECUTED -> Ending.EXECUTED;
                case FAILED -> Ending.FAILED;
                case UNFUNDED -> Ending.UNFUNDED;
                case SKIPPED -> Ending.SKIPPED;
                case UNSUPPORTED -> Ending.UNSUPPORTED;
                case MALFORMED -> Ending.MALFORMED;
                case UNDECODABLE -> Ending.UNDECODABLE;
            };
        }
    }
}
