package dev.tosval.pipeline.oversight;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.BOB;
import static dev.tosval.pipeline.Chain.CONTROLLER;
import static dev.tosval.pipeline.Chain.TOS;
import static dev.tosval.pipeline.oversight.Watched.KEY_1;
import static dev.tosval.pipeline.oversight.Watched.KEY_2;
import static dev.tosval.pipeline.oversight.Watched.STRANGER;
import static dev.tosval.pipeline.oversight.Watched.draft;
import static dev.tosval.pipeline.oversight.Watched.payBob;
import static dev.tosval.pipeline.oversight.finding.FindingKind.BREAKER_RESET;
import static dev.tosval.pipeline.oversight.finding.FindingKind.BREAKER_TRIPPED;
import static dev.tosval.pipeline.oversight.finding.FindingKind.OUT_OF_SCOPE_ATTEMPT;
import static dev.tosval.pipeline.oversight.finding.FindingKind.PAUSED_BY_BREAKER;
import static dev.tosval.pipeline.oversight.finding.FindingKind.SPENDING_LIMIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.pipeline.Chain;
import dev.tosval.pipeline.internal.admission.AdmissionPool;
import dev.tosval.pipeline.oversight.finding.Finding;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BreakerTest {
    private static final String PAUSED = "paused-by-breaker";
    private static final String ACCEPTED = "Accepted";
    private static final Payload TOO_MUCH = payBob(20 * TOS);

    private final Watched chain = new Watched(
            "'account':{'limits':[{'asset':'TOS','amount':1000000000,'window':1}]},'breaker':{'cooldown':10}");

    @AfterEach
    void close() {
        chain.close();
    }

    @Test
    void shouldPauseDelegatesButNotTheOwnerUntilTheCoolDownEndsWhenAdmissionRefuses() {
        assertThat(chain.admit(draft(0, TOO_MUCH).sign(KEY_1))).isEqualTo("spending-limit");
        chain.apply(9);

        assertThat(chain.trips).extracting(Finding::kind).containsExactly(BREAKER_TRIPPED);
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(PAUSED);
        assertThat(smallPaymentBy(CONTROLLER)).isEqualTo(PAUSED);
        assertThat(smallPaymentBy(ALICE)).isEqualTo(ACCEPTED);
        assertThat(build(10, draft(0, payBob(1)).sign(KEY_2))).containsExactly(PAUSED);
        chain.apply(10);
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(ACCEPTED);
    }

    @Test
    void shouldEndThePauseOnAnAdminPayloadButNotOnAPayment() {
        chain.admit(draft(0, TOO_MUCH).sign(KEY_1));

        chain.send(ALICE, payBob(1));
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(PAUSED);
        chain.send(ALICE, AgentPayloads.revokeSessionKey(1));
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(ACCEPTED);
        chain.validator.rollback(1).join();
        ((AdmissionPool) chain.validator.mempool()).clear(); // or the revocation would wait there, and end the pause
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(PAUSED);
    }

    @Test
    void shouldKeepWhatWasAdmittedBeforeTheTripSoThatTheOwnerGetsThrough() {
        chain.admit(draft(0, payBob(1)).sign(KEY_2));
        chain.admit(draft(1, TOO_MUCH).sign(KEY_1));
        chain.admit(draft(1, AgentPayloads.revokeSessionKey(1)).sign(ALICE));
        chain.admit(draft(2, payBob(1)).sign(KEY_2));
        chain.apply(1);

        assertThat(chain.validator
                        .build(chain.validator.mempool().candidates())
                        .join()
                        .block()
                        .size())
                .isEqualTo(3);
    }

    @Test
    void shouldTripWhenBlockBuildingRefuses() {
        assertThat(build(1, draft(0, TOO_MUCH).sign(KEY_1), draft(0, payBob(1)).sign(KEY_2)))
                .containsExactly("spending-limit", PAUSED);
        assertThat(smallPaymentBy(CONTROLLER)).isEqualTo(PAUSED);
    }

    @Test
    void shouldTripWhenAKeyReachesPastItsScope() {
        byte[] theft = draft(0, Payload.transfer(STRANGER, 1)).sign(KEY_1);

        assertThat(chain.admit(theft)).isEqualTo("AgentAccountPolicyViolation");
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(PAUSED);
        assertThat(chain.apply(1, theft)).containsExactly(OUT_OF_SCOPE_ATTEMPT, BREAKER_TRIPPED);
        assertThat(chain.apply(50, theft)).containsExactly(OUT_OF_SCOPE_ATTEMPT);
    }

    @Test
    void shouldNotTripOnADryRunACheckedBlockOrTheOwnersBreach() {
        byte[] breach = draft(0, TOO_MUCH).sign(KEY_1);

        assertThat(chain.dryRun(breach)).isEqualTo("spending-limit");
        chain.validator.check(Chain.block(1, breach)).join();
        assertThat(chain.admit(draft(0, TOO_MUCH).sign(ALICE))).isEqualTo("spending-limit");
        assertThat(chain.send(ALICE, TOO_MUCH)).containsExactly(SPENDING_LIMIT);

        assertThat(smallPaymentBy(KEY_1)).isEqualTo(ACCEPTED);
    }

    @Test
    void shouldNotTripOnWhatAnOutsiderCanMake() {
        byte[] applied = draft(0, payBob(9 * TOS)).sign(KEY_1);
        chain.apply(1, applied);
        byte[] forged = draft(1, TOO_MUCH).sign(BOB);
        byte[] cosigned = draft(1, payBob(1)).coSigner(0, BOB).sign(KEY_1);
        byte[] otherChain =
                new TransactionBuilder(1, ALICE.publicKey(), TOO_MUCH).nonce(1).sign(KEY_1);

        assertThat(Stream.of(applied, forged, cosigned, otherChain).map(chain::admit))
                .containsExactly("InvalidNonce", "InvalidSignature", "AgentAccountUnauthorized", "InvalidChainId");
        assertThat(chain.apply(2, applied, forged, cosigned, otherChain)).isEmpty();
        assertThat(smallPaymentBy(KEY_1)).isEqualTo(ACCEPTED);
    }

    @Test
    void shouldRememberARefusedTripOverARestartAndNotTripAgainWhenItIsReplayed() {
        byte[] breach = draft(0, TOO_MUCH).sign(KEY_1);
        chain.admit(breach);
        chain.apply(1, new TransactionBuilder(Chain.ID, BOB.publicKey(), Payload.transfer(STRANGER, 1)).sign(BOB));

        chain.restart();
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(PAUSED);
        chain.apply(20);

        assertThat(chain.admit(breach)).isEqualTo("spending-limit");
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(ACCEPTED);
        assertThat(chain.trips).hasSize(1);
    }

    @Test
    void shouldOnlyReportInBlocksAndFollowARollback() {
        assertThat(chain.send(KEY_1, TOO_MUCH)).containsExactly(SPENDING_LIMIT, BREAKER_TRIPPED);
        assertThat(chain.send(CONTROLLER, payBob(1))).containsExactly(PAUSED_BY_BREAKER);
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(PAUSED);
        assertThat(chain.send(ALICE, AgentPayloads.setStatus(0))).containsExactly(BREAKER_RESET);
        assertThat(chain.send(CONTROLLER, payBob(1))).isEmpty();

        chain.validator.rollback(4).join();
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(ACCEPTED);
    }

    @Test
    void shouldKeepARefusedTripOutOfABlocksFindings() {
        chain.admit(draft(0, TOO_MUCH).sign(KEY_1));

        assertThat(chain.send(KEY_2, payBob(1))).isEmpty();
        assertThat(chain.send(KEY_2, payBob(1))).isEmpty();
    }

    @Test
    void shouldTripOnAnAnomalyUntilTheOwnerApprovesNewHabits() {
        for (int i = 0; i < 16; i++) {
            chain.send(KEY_1, payBob(1_000));
        }

        assertThat(chain.admit(chain.next(payBob(TOS)).sign(KEY_1))).isEqualTo("amount-jump");
        assertThat(smallPaymentBy(KEY_2)).isEqualTo(PAUSED);
        chain.send(ALICE, AgentPayloads.setStatus(0));
        assertThat(chain.admit(chain.next(payBob(TOS)).sign(KEY_1))).isEqualTo(ACCEPTED);
    }

    private String smallPaymentBy(PrivateKey signer) {
        return chain.dryRun(chain.next(payBob(1)).sign(signer));
    }

    private List<String> build(long topoheight, byte[]... candidates) {
        return chain.validator.build(Chain.block(topoheight, candidates)).join().candidates().stream()
                .map(Watched::nameOf)
                .toList();
    }
}
