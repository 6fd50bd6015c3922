package dev.tosval.history.internal.generate;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Globals;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.state.StateWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A really signed history that depends only on its workload, size and seed. It is made as it is read, on every core, so
 * memory follows the number of accounts and not of transactions.
 */
public final class SyntheticHistory {
    static final int CHAIN_ID = 3;
    static final long START_MILLIS = 1_772_323_200_000L;

    private static final long MAX_TRANSACTIONS = 2_000_000_000;
    private static final int BLOCK_SIZE = 4_000;
    private static final int SMALL_BLOCK_SIZE = 10;
    private static final int ACCOUNTS_PER_ROUND = 8_192;

    /** Shared evenly, this is 500 times what the longest history spends. */
    private static final long SUPPLY = 1_000_000_000_000_000_000L;

    private final Workload workload;
    private final long transactions;
    private final long trafficSeed;
    private final Population population;

    /** Takes the workload's own number of accounts. */
    public SyntheticHistory(Workload workload, long transactions, long seed) {
        this(workload, transactions, seed, workload.defaultAccounts);
    }

    /**
     * Takes another number of paying accounts. {@code cold} gets one for each transaction if that is more.
     *
     * @throws UsageException if a number is out of range
     */
    public SyntheticHistory(Workload workload, long transactions, long seed, long accounts) {
        boolean cold = workload == Workload.COLD;
        requireWithin(transactions, 0, cold ? workload.mostAccounts : MAX_TRANSACTIONS, workload, "transactions");
        requireWithin(accounts, workload.leastAccounts, workload.mostAccounts, workload, "accounts");
        this.workload = workload;
        this.transactions = transactions;
        SplittableRandom random = new SplittableRandom(seed);
        trafficSeed = random.nextLong();
        population = switch (workload) {
            case TRANSFERS -> new PlainPopulation(seed, (int) accounts, false);
            case COLD -> new PlainPopulation(seed, (int) Math.max(accounts, transactions), true);
            case AGENTS, SMALL_BLOCKS -> new AgentPopulation(seed, (int) accounts, false, random);
            case KEY_SCAN -> new AgentPopulation(seed, (int) accounts, true, random);
        };
    }

    /** Writes and finishes the starting state, and returns its state root. */
    public Bytes32 writeGenesis(Genesis genesis) {
        accounts().forEach(genesis::account);
        population.agents().forEach(agent -> genesis.agent(agent.account(), agent.sessionKeys()));
        return genesis.finish(globals());
    }

    /** Writes the starting state as a state file. The stream stays open. */
    public void writeGenesis(OutputStream out) throws IOException {
        StateWriter writer = new StateWriter(out, globals(), 0);
        accounts().forEach(writer::account);
        population.agents().forEach(agent -> writer.agent(agent.account(), agent.sessionKeys()));
        writer.finish();
    }

    /** Returns the blocks, from topoheight 1. Each is new and the caller's to keep; each iteration signs them again. */
    public Iterable<Block> blocks() {
        return () -> {
            SplittableRandom random = new SplittableRandom(trafficSeed);
            SplittableRandom sizes = random.split();
            IntSupplier blockSizes =
                    workload == Workload.SMALL_BLOCKS ? () -> sizes.nextInt(SMALL_BLOCK_SIZE + 1) : () -> BLOCK_SIZE;
            return new SignedBlocks(population.traffic(random), blockSizes, transactions);
        };
    }

    /** Returns how many accounts the starting state holds, recipients and fee payers included. */
    public int accountCount() {
        return population.accountCount();
    }

    private Globals globals() {
        return new Globals(CHAIN_ID, 0, 0, balance() * accountCount(), START_MILLIS);
    }

    private Stream<Account> accounts() {
        return IntStream.iterate(0, start -> start < accountCount(), start -> start + ACCOUNTS_PER_ROUND)
                .mapToObj(start -> IntStream.range(start, Math.min(start + ACCOUNTS_PER_ROUND, accountCount()))
                        .parallel()
                        .mapToObj(index -> Account.of(population.account(index).publicKey(), balance()))
                        .toList())
                .flatMap(List::stream);
    }

    private long balance() {
        return SUPPLY / accountCount();
    }

    private static void requireWithin(long value, long least, long most, Workload workload, String what) {
        if (value < least || value > most) {
            throw new UsageException(String.format(
                    Locale.ROOT,
                    "%s takes %,d to %,d %s, not %s",
                    workload,
                    least,
                    most,
                    what,
                    Long.toUnsignedString(value)));
        }
    }
}
