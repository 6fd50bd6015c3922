package dev.tosval.tool.replay;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.generate.SyntheticHistory;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.history.internal.state.StateDump;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Agent traffic, payouts to new accounts and empty blocks: much to load, commit and grow, for few signatures. */
final class GrowingHistory {
    private static final int IDLE_ACCOUNTS = 10_000;
    private static final int AGENTS = 40;
    private static final int AGENT_TRANSACTIONS = 600;
    private static final int PAYEES_A_BLOCK = 100;
    /** The block log has the smallest write-back buffer, so its map is the one that grows between commits. */
    private static final int EMPTY_BLOCKS_BETWEEN = 250;

    private GrowingHistory() {}

    static void write(Path directory, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        SyntheticHistory agents = new SyntheticHistory(Workload.SMALL_BLOCKS, AGENT_TRANSACTIONS, seed, AGENTS);
        PrivateKey payer = PrivateKey.fromSeed(address(random).toArray());
        MemoryStore store = new MemoryStore(0);
        Genesis genesis = new Genesis(store).account(Account.of(payer.publicKey(), 1L << 60));
        IntStream.range(0, IDLE_ACCOUNTS).forEach(balance -> genesis.account(Account.of(address(random), balance)));
        agents.writeGenesis(genesis);
        StateDump.write(store, directory.resolve("genesis.json"));

        int chainId = new LedgerView(store).globals().chainId();
        try (OutputStream out = Files.newOutputStream(directory.resolve("blocks.tosb"))) {
            BlockWriter writer = BlockWriter.of(BlockFormat.TOSB, out);
            long nonce = 0;
            long topoheight = 0;
            for (Block block : agents.blocks()) {
                for (int i = 0; i < EMPTY_BLOCKS_BETWEEN; i++) {
                    writer.write(new Block(++topoheight));
                }
                if (block.size() > 0) {
                    List<Transfer> payouts = Stream.generate(() -> Transfer.of(address(random), 1))
                            .limit(PAYEES_A_BLOCK)
                            .toList();
                    block.add(new TransactionBuilder(chainId, payer.publicKey(), Payload.transfers(payouts))
                            .nonce(nonce++)
                            .sign(payer));
                }
                writer.write(block.topoheight(++topoheight));
            }
            writer.finish();
        }
    }

    private static Bytes32 address(SplittableRandom random) {
        byte[] bytes = new byte[Bytes32.LENGTH];
        random.nextBytes(bytes);
        return Bytes32.of(bytes);
    }
}
