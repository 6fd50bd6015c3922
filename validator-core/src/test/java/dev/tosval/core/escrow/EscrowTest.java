package dev.tosval.core.escrow;

import static dev.tosval.core.ExtensionChain.ALICE;
import static dev.tosval.core.ExtensionChain.BOB;
import static dev.tosval.core.ExtensionChain.CAROL;
import static dev.tosval.core.ExtensionChain.CONTROLLER;
import static dev.tosval.core.ExtensionChain.DAVE;
import static dev.tosval.core.ExtensionChain.FEE;
import static dev.tosval.core.ExtensionChain.FUNDS;
import static dev.tosval.core.ExtensionChain.GOLD;
import static dev.tosval.core.ExtensionChain.SESSION;
import static dev.tosval.core.ExtensionChain.TOS;
import static dev.tosval.core.block.Verdict.ACCEPTED;
import static dev.tosval.core.block.Verdict.AGENT_ACCOUNT_FROZEN;
import static dev.tosval.core.block.Verdict.AGENT_ACCOUNT_POLICY_VIOLATION;
import static dev.tosval.core.block.Verdict.CHALLENGE_DEPOSIT_TOO_LOW;
import static dev.tosval.core.block.Verdict.CHALLENGE_WINDOW_EXPIRED;
import static dev.tosval.core.block.Verdict.ESCROW_ALREADY_EXISTS;
import static dev.tosval.core.block.Verdict.ESCROW_TIMEOUT_NOT_REACHED;
import static dev.tosval.core.block.Verdict.ESCROW_UNAUTHORIZED;
import static dev.tosval.core.block.Verdict.ESCROW_WRONG_STATE;
import static dev.tosval.core.block.Verdict.INVALID_ESCROW_TERMS;
import static dev.tosval.core.block.Verdict.INVALID_ESCROW_TEXT;
import static dev.tosval.core.block.Verdict.OVERFLOW;
import static dev.tosval.core.escrow.EscrowPayloads.challenge;
import static dev.tosval.core.escrow.EscrowPayloads.deposit;
import static dev.tosval.core.escrow.EscrowPayloads.escrowId;
import static dev.tosval.core.escrow.EscrowPayloads.refund;
import static dev.tosval.core.escrow.EscrowPayloads.release;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.ExtensionChain;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.escrow.state.Arbitration;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.internal.escrow.EscrowRecord;
import dev.tosval.core.keys.PrivateKey;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EscrowTest {
    private static final long WINDOW = 5;
    private static final long TIMEOUT = 50;

    private ExtensionChain chain = new ExtensionChain();

    @Test
    void shouldPayThePayeeAtTheEndOfTheDueBlockAndNotBefore() {
        Bytes32 id = fund(1_000);
        chain.accepts(CAROL, deposit(id, 500));
        chain.accepts(BOB, release(id, 600, null));
        long due = chain.topoheight() + WINDOW;
        assertThat(escrow(id).releaseDueAt()).hasValue(due);

        chain.emptyBlockAt(due - 1);
        assertThat(chain.balance(BOB, GOLD)).isZero();
        chain.emptyBlockAt(due);
        assertThat(chain.balance(BOB, GOLD)).isEqualTo(600);
        assertThat(escrow(id))
                .isEqualTo(new Escrow(
                        id,
                        ALICE.publicKey(),
                        terms(BOB, WINDOW),
                        EscrowState.FUNDED,
                        900,
                        1_500,
                        600,
                        0,
                        0,
                        OptionalLong.empty(),
                        OptionalLong.empty(),
                        1,
                        due,
                        1 + TIMEOUT));

        chain.accepts(BOB, release(id, 900, GOLD));
        chain.emptyBlockAt(Long.MAX_VALUE);
        assertThat(chain.balance(BOB, GOLD)).isEqualTo(1_500);
        assertThat(escrow(id).state()).isEqualTo(EscrowState.RELEASED);
    }

    @Test
    void shouldLetAChallengeInTheDueBlockWinAndHoldTheFundsUntilTheTimeout() {
        Bytes32 id = fund(1_000);
        chain.accepts(BOB, release(id, 999, null));
        chain.gives(ESCROW_UNAUTHORIZED, CAROL, challenge(id, "late", null, 49));
        chain.gives(INVALID_ESCROW_TEXT, CAROL, challenge(id, "", null, 49));
        chain.gives(CHALLENGE_DEPOSIT_TOO_LOW, ALICE, challenge(id, "late", null, 48));
        chain.emptyBlockAt(escrow(id).releaseDueAt().orElseThrow() - 1);
        chain.accepts(ALICE, challenge(id, "late", GOLD, 49));
        assertThat(escrow(id))
                .extracting(Escrow::state, Escrow::amount, Escrow::totalAmount, Escrow::challengeDeposit)
                .containsExactly(EscrowState.CHALLENGED, 1_049L, 1_049L, 49L);

        chain.gives(ESCROW_WRONG_STATE, BOB, release(id, 1, null));
        chain.gives(ESCROW_WRONG_STATE, BOB, refund(id, 1, null));
        chain.gives(ESCROW_WRONG_STATE, ALICE, deposit(id, 1));
        chain.emptyBlockAt(TIMEOUT - 1);
        chain.gives(ESCROW_TIMEOUT_NOT_REACHED, ALICE, refund(id, 1_049, null));
        chain.accepts(DAVE, refund(id, 1_049, "timed out"));
        assertThat(escrow(id).state()).isEqualTo(EscrowState.REFUNDED);
        assertThat(chain.balance(ALICE, GOLD)).isEqualTo(FUNDS);
        assertThat(chain.balance(BOB, GOLD)).isZero();
    }

    @Test
    void shouldCancelAPendingReleaseWhenAnyPartIsRefunded() {
        Bytes32 id = fund(1_000);
        chain.accepts(BOB, release(id, 100, null));
        chain.accepts(BOB, refund(id, 1, null));
        chain.emptyBlockAt(40);
        assertThat(escrow(id).state()).isEqualTo(EscrowState.FUNDED);
        assertThat(escrow(id).amount()).isEqualTo(999);
    }

    @Test
    void shouldSettle256ABlockByDueThenId() {
        List<Escrow> pending = LongStream.range(0, 600)
                .mapToObj(i -> pending(new MutableBytes32().set(i * 0x9e3779b97f4a7c15L, 0, 0, 0), i % 7, WINDOW, 10))
                .sorted(Comparator.comparingLong(
                                (Escrow escrow) -> escrow.releaseDueAt().orElseThrow())
                        .thenComparing(Escrow::id))
                .toList();
        load(pending.reversed());
        chain.emptyBlockAt(1_000_000);
        assertThat(new EscrowQueries(chain.state()).pendingReleases(1_000)).isEqualTo(pending.subList(256, 600));
        chain.gives(CHALLENGE_WINDOW_EXPIRED, ALICE, challenge(pending.getLast().id(), "late", null, 10));
        assertThat(chain.balance(BOB, GOLD)).isEqualTo(5_120);
        chain.emptyBlockAt(1_000_002);
        assertThat(chain.balance(BOB, GOLD)).isEqualTo(6_000);
    }

    @Test
    void shouldKeepTheFundsAndGoOnWhenThePayeeCannotHoldARelease() {
        Bytes32 first = Bytes32.ZERO;
        load(List.of(pending(first, 0, WINDOW, -1), pending(GOLD, 1, WINDOW, 7)), 1);
        chain.emptyBlockAt(10);
        assertThat(escrow(first)).extracting(Escrow::state, Escrow::amount).containsExactly(EscrowState.FUNDED, -1L);
        assertThat(chain.balance(BOB, GOLD)).isEqualTo(8);
    }

    @Test
    void shouldNeverWrapWhenAWindowOrAnAmountIsHuge() {
        load(List.of(pending(TOS, 3, -2, 10), pending(GOLD, 3, 100, Long.MAX_VALUE)));
        chain.gives(INVALID_ESCROW_TERMS, ALICE, challenge(TOS, "the window has no end", null, 10));
        chain.gives(INVALID_ESCROW_TERMS, ALICE, challenge(GOLD, "the product overflows", null, 10));
        chain.gives(OVERFLOW, BOB, release(chain.accepts(ALICE, EscrowPayloads.create(terms(BOB, -1), 10)), 10, null));
        Bytes32 id = chain.accepts(ALICE, EscrowPayloads.create(terms(BOB, -7), 10));
        chain.accepts(BOB, release(id, 10, null));
        chain.emptyBlockAt(Long.MAX_VALUE);
        assertThat(new EscrowQueries(chain.state()).pendingReleases(9))
                .extracting(escrow -> escrow.releaseDueAt().orElseThrow())
                .containsExactly(-1L, -1L);
    }

    @Test
    void shouldCountDepositsAndChallengesAgainstASessionKeysCap() {
        chain.delegate(ALICE, FEE + 100, List.of(BOB.publicKey()), List.of());
        Bytes32 id = fund(1_000);
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, ALICE, SESSION, EscrowPayloads.create(terms(BOB, WINDOW), 101));
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, ALICE, SESSION, deposit(id, 101));
        chain.gives(ACCEPTED, ALICE, SESSION, deposit(id, 100));
        chain.accepts(BOB, release(id, 1_000, null));
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, ALICE, SESSION, challenge(id, "no", null, 101));
        chain.gives(ACCEPTED, ALICE, SESSION, challenge(id, "no", null, 100));
    }

    @Test
    void shouldCountDepositsAndChallengesAgainstASessionKeysAssets() {
        chain.delegate(ALICE, FUNDS, List.of(), List.of(TOS));
        Bytes32 id = fund(1_000);
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, ALICE, SESSION, deposit(id, 1));
        chain.accepts(BOB, release(id, 1_000, null));
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, ALICE, SESSION, challenge(id, "no", null, 50));
        chain.gives(ACCEPTED, ALICE, CONTROLLER, challenge(id, "no", null, 50));
    }

    @Test
    void shouldCountBothPartiesAgainstASessionKeysTargets() {
        chain.delegate(ALICE, FUNDS, List.of(BOB.publicKey()), List.of());
        Bytes32 refundsToAStranger = chain.accepts(CAROL, EscrowPayloads.create(terms(BOB, WINDOW), 1));
        Bytes32 paysAStranger = chain.accepts(ALICE, EscrowPayloads.create(terms(DAVE, WINDOW), 1));
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, ALICE, SESSION, deposit(refundsToAStranger, 1));
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, ALICE, SESSION, deposit(paysAStranger, 1));
        chain.accepts(DAVE, release(paysAStranger, 1, null));
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, ALICE, SESSION, challenge(paysAStranger, "no", null, 1));
        chain.accepts(ALICE, AgentPayloads.setStatus(1));
        chain.gives(AGENT_ACCOUNT_FROZEN, ALICE, deposit(refundsToAStranger, 1));
    }

    @Test
    void shouldNotOverwriteALoadedEscrowThatHasTheTransactionsHash() {
        byte[] create = chain.builder(ALICE.publicKey(), EscrowPayloads.create(terms(BOB, WINDOW), 1))
                .sign(ALICE);
        load(List.of(pending(escrowId(create), 0, 100, 10)));
        assertThat(chain.send(create).verdict()).isEqualTo(ESCROW_ALREADY_EXISTS);
    }

    @Test
    void shouldRefuseToBuildWhatTheWireCannotHold() {
        assertThatThrownBy(() -> refund(TOS, 1, "é".repeat(128)))
                .hasMessage("the reason has 256 bytes; the limit is 255");
        assertThatThrownBy(() -> EscrowPayloads.create(terms(BOB, 1), 1, new byte[1_025]))
                .hasMessage("a list has more than 1024 items");
        chain.accepts(ALICE, EscrowPayloads.create(terms(BOB, 1), 1, new byte[1_024]));
    }

    private Bytes32 fund(long amount) {
        return chain.accepts(ALICE, EscrowPayloads.create(terms(BOB, WINDOW), amount));
    }

    private Escrow escrow(Bytes32 id) {
        return new EscrowQueries(chain.state()).escrow(id).orElseThrow();
    }

    private void load(List<Escrow> escrows) {
        load(escrows, 0);
    }

    private void load(List<Escrow> escrows, long payeesGold) {
        chain = new ExtensionChain(genesis -> genesis.balance(BOB.publicKey(), GOLD, payeesGold)
                .records(ledger -> escrows.forEach(escrow -> EscrowRecord.add(ledger, escrow))));
    }

    private static Escrow pending(Bytes32 id, long requestedAt, long window, long amount) {
        return new Escrow(
                id,
                ALICE.publicKey(),
                terms(BOB, window),
                EscrowState.PENDING_RELEASE,
                amount,
                amount,
                0,
                0,
                0,
                OptionalLong.of(amount),
                OptionalLong.of(requestedAt),
                0,
                0,
                TIMEOUT);
    }

    private static EscrowTerms terms(PrivateKey payee, long window) {
        return new EscrowTerms(
                "tâche", payee.publicKey(), GOLD, TIMEOUT, window, 500, true, Optional.of(Arbitration.single(GOLD)));
    }
}
