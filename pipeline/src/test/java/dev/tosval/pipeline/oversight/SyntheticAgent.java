package dev.tosval.pipeline.oversight;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.CONTROLLER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.engine.BlockHeader;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.seal.Sealer;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.pipeline.Chain;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Makes up one agent's payments, perhaps with an incident among them, and has oversight watch them. */
final class SyntheticAgent {
    static final int PAYMENTS = 300;

    private static final long MINIMUM_FEE = 15_000;
    private static final long USUAL_AMOUNT = 1_000_000;

    /** How an honest agent behaves. */
    enum Habit {
        /** The same amount within 10%, on a schedule, to three recipients. */
        STEADY,
        /** Log-normal amounts, Poisson arrivals, fees up to three times the minimum, one recipient in ten new. */
        NOISY,
        /** Up to 30 payments in one block, then a long pause. */
        BATCHED,
        /** Amounts and rate grow fivefold over the history. */
        GROWING,
        /** Amounts anywhere up to the key's cap, to any of 40 recipients. */
        WIDE
    }

    /** The findings, each with the number of its payment as its index, and where the incident was. */
    record Run(List<Finding> findings, int incidentStart, int incidentEnd) {}

    private record Payment(long gap, long amount, long fee, long recipient, boolean bySessionKey) {}

    private final SplittableRandom random;
    private final Habit habit;
    private final long cap;
    private long strangers = 1_000;

    SyntheticAgent(SplittableRandom random, Habit habit) {
        this.random = random;
        this.habit = habit;
        cap = USUAL_AMOUNT * (habit == Habit.WIDE ? 2 : 50);
    }

    Run run(@Nullable FindingKind incident) {
        int start = random.nextInt(50, PAYMENTS - 50);
        int end = start + (incident == null ? 0 : length(incident));
        double strength = Math.pow(10, random.nextDouble());
        List<Payment> payments = new ArrayList<>();
        for (int i = 0; i < PAYMENTS; i++) {
            Payment usual = usual(i);
            payments.add(incident != null && i >= start && i < end ? changed(usual, incident, strength, i) : usual);
        }
        return new Run(watch(payments), start, end);
    }

    private Payment usual(int number) {
        long poisson = (long) (100 * random.nextExponential());
        double spread = Math.exp(0.3 * random.nextGaussian());
        return switch (habit) {
            case STEADY -> payment(100, random.nextDouble(0.9, 1.1), 1, random.nextInt(3));
            case NOISY ->
                payment(
                        poisson,
                        Math.exp(random.nextGaussian() - 0.5),
                        random.nextDouble(1, 3),
                        random.nextInt(10) == 0 ? strangers++ : random.nextInt(8));
            case BATCHED ->
                payment(number % 30 == 0 || random.nextInt(15) == 0 ? 1_200 : 0, spread, 1, random.nextInt(20));
            case GROWING -> payment((long) (poisson / growth(number)), spread * growth(number), 1, random.nextInt(5));
            case WIDE -> payment(poisson, random.nextDouble(0.01, 2), 1, random.nextInt(40));
        };
    }

    private double growth(int number) {
        return habit == Habit.GROWING ? Math.pow(5, (double) number / PAYMENTS) : 1;
    }

    private Payment payment(long gap, double amount, double fee, long recipient) {
        long units = (long) (amount * USUAL_AMOUNT);
        long feeUnits = (long) (fee * MINIMUM_FEE);
        return new Payment(gap, units, feeUnits, recipient, units + feeUnits <= cap);
    }

    private int length(FindingKind incident) {
        return switch (incident) {
            case RATE_JUMP -> 30;
            case NEW_RECIPIENT_BURST -> random.nextInt(10, 21);
            case NEAR_CAP_SPENDING -> random.nextInt(5, 11);
            default -> 1;
        };
    }

    /** The strength runs from 1 to 10. */
    private Payment changed(Payment usual, FindingKind incident, double strength, int number) {
        long gap = usual.gap();
        long amount = usual.amount();
        long fee = usual.fee();
        long recipient = usual.recipient();
        switch (incident) {
            case AMOUNT_JUMP -> amount = (long) (10 * strength * USUAL_AMOUNT * growth(number));
            case RATE_JUMP -> gap = (long) (10 * random.nextExponential() / strength / growth(number));
            case FEE_JUMP -> fee = (long) (5 * strength * MINIMUM_FEE * (habit == Habit.NOISY ? 2 : 1));
            case NEW_RECIPIENT_BURST -> recipient = strangers++;
            default -> amount = (long) (cap * random.nextDouble(0.9, 1)) - fee;
        }
        return new Payment(gap, amount, fee, recipient, amount + fee <= cap);
    }

    private List<Finding> watch(List<Payment> payments) {
        Bytes32 sessionKey = Watched.KEY_1.publicKey();
        MemoryStore store =
                Chain.withAgent(List.of(new SessionKey(1, sessionKey, Long.MAX_VALUE, cap, List.of(), List.of())));
        List<Finding> heard = new ArrayList<>();
        Supervisor watcher = Oversight.builder().onFinding(heard::add).build().newSupervisor();
        BlockExecutor executor = new BlockExecutor(new Ledger(store), HostHandler.NONE, watcher, null);
        TransactionDecoder decoder = new TransactionDecoder(List.of());
        TransactionView tx = new TransactionView();
        Map<Long, Integer> firstOfBlock = new HashMap<>();
        long salt = random.nextLong();
        long topoheight = 0;
        Sealer sealer = new Sealer(executor, store);
        for (int next = 0; next < payments.size(); ) {
            topoheight += Math.max(payments.get(next).gap(), 1);
            firstOfBlock.put(topoheight, next);
            sealer.begin(new BlockHeader().set(new Block(topoheight)), BlockMode.ATOMIC, Purpose.APPLY);
            do {
                Payment payment = payments.get(next);
                Bytes32 recipient =
                        new MutableBytes32().set(new SplittableRandom(salt + payment.recipient()).nextLong(), 1, 1, 1);
                byte[] bytes = new TransactionBuilder(
                                Chain.ID, ALICE.publicKey(), Payload.transfer(recipient, payment.amount()))
                        .nonce(next)
                        .fee(payment.fee())
                        .assemble(new byte[TransactionView.SIGNATURE_LENGTH]);
                decoder.decode(bytes, 0, bytes.length, tx);
                Bytes32 signer = payment.bySessionKey() ? sessionKey : CONTROLLER.publicKey();
                assertThat(executor.judge(tx, new SignedBy(signer))).isTrue();
            } while (++next < payments.size() && payments.get(next).gap() == 0);
            sealer.finish();
        }
        return heard.stream()
                .map(f -> new Finding(
                        f.topoheight(),
                        Objects.requireNonNull(firstOfBlock.get(f.topoheight())) + f.index(),
                        f.account(),
                        f.kind(),
                        f.message(),
                        f.transaction(),
                        f.pool()))
                .toList();
    }

    /** Stands in for real signatures, which the detectors never see. */
    private record SignedBy(Bytes32 signer) implements Signatures {
        @Override
        public KeyCheck check(Bytes32 key) {
            return isKnownSigner(key) ? KeyCheck.VALID : KeyCheck.INVALID;
        }

        @Override
        public long likelyKeyId() {
            return 1;
        }

        @Override
        public boolean isKnownSigner(Bytes32 key) {
            return key.equals(signer);
        }

        @Override
        public int findSigner(Row directory) {
            return NO_SIGNER;
        }

        @Override
        public KeyCheck checkCosignature(int entry, Bytes32 key) {
            return KeyCheck.INVALID;
        }
    }
}
