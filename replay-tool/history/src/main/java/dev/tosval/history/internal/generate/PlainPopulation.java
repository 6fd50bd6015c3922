package dev.tosval.history.internal.generate;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Plain accounts that pay each other: the workloads {@code transfers} and {@code cold}. */
final class PlainPopulation implements Population {
    /** A derived key takes 160 bytes. Those of further accounts are derived anew at each use. */
    private static final int KEPT_KEYS = 1 << 20;

    private final long seed;
    private final int count;
    private final boolean eachSignsOnce;
    private final List<SeededKey> kept;

    PlainPopulation(long seed, int count, boolean eachSignsOnce) {
        this.seed = seed;
        this.count = count;
        this.eachSignsOnce = eachSignsOnce;
        kept = SeededKey.list(seed, SeededKey.Role.ACCOUNT, Math.min(count, KEPT_KEYS));
    }

    @Override
    public int accountCount() {
        return count;
    }

    @Override
    public SeededKey account(int index) {
        return index < kept.size() ? kept.get(index) : new SeededKey(seed, SeededKey.Role.ACCOUNT, index);
    }

    @Override
    public List<AgentPlan> agents() {
        return List.of();
    }

    @Override
    public Supplier<Draft> traffic(SplittableRandom random) {
        if (eachSignsOnce) {
            Iterator<Integer> senders = Arrays.stream(shuffled(random)).iterator();
            return () -> payment(senders.next(), 0, random);
        }
        int[] nonces = new int[count];
        return () -> {
            int sender = random.nextInt(count);
            return payment(sender, nonces[sender]++, random);
        };
    }

    private Draft payment(int sender, long nonce, SplittableRandom random) {
        SeededKey key = account(sender);
        int receiver = (sender + 1 + random.nextInt(count - 1)) % count;
        return Draft.payment(key, nonce, key, account(receiver), random);
    }

    /** The order of the genesis state could be the order on disk, which would make a cold read a warm one. */
    private int[] shuffled(SplittableRandom random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int place = random.nextInt(i + 1);
            order[i] = order[place];
            order[place] = i;
        }
        return order;
    }
}
