package dev.tosval.pipeline.oversight;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.BOB;
import static dev.tosval.pipeline.Chain.CONTROLLER;
import static dev.tosval.pipeline.Chain.TOS;
import static dev.tosval.pipeline.oversight.Watched.KEY_1;
import static dev.tosval.pipeline.oversight.Watched.KEY_2;
import static dev.tosval.pipeline.oversight.Watched.STRANGER;
import static dev.tosval.pipeline.oversight.Watched.TOKEN;
import static dev.tosval.pipeline.oversight.Watched.draft;
import static dev.tosval.pipeline.oversight.Watched.payBob;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.FeeType;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.EscrowPayloads;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.pipeline.Chain;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PolicyRulesTest {
    private static final long FEE = 15_000;
    private static final String LIMIT = "'limits':[{'asset':'TOS','amount':100000,'window':10}]";

    static Stream<Arguments> rules() {
        Payload token = Payload.transfers(List.of(Transfer.of(TOKEN, BOB.publicKey(), 5)));
        Payload burn = Payload.burn(Bytes32.ZERO, 1);
        Payload both = Payload.transfers(List.of(Transfer.of(BOB.publicKey(), 1), Transfer.of(STRANGER, 1)));
        Payload escrow = EscrowPayloads.create(
                new EscrowTerms("task", STRANGER, Bytes32.ZERO, 100, 10, 0, false, Optional.empty()), 100_000);
        return Stream.of(
                Arguments.of(LIMIT, escrow, "spending-limit"),
                Arguments.of("'allowed_targets':['BOB']", escrow, "target-not-allowed"),
                Arguments.of("'denied_types':['CreateEscrow']", escrow, "type-not-allowed"),
                Arguments.of(LIMIT, payBob(100_000 - FEE), "Accepted"),
                Arguments.of(LIMIT, payBob(100_001 - FEE), "spending-limit"),
                Arguments.of("'limits':[{'asset':'TOKEN','amount':4,'window':1}]", token, "spending-limit"),
                Arguments.of("'limits':[{'asset':'TOKEN','amount':4,'window':1}]", payBob(5), "Accepted"),
                Arguments.of("'rate':{'transactions':0,'window':1}", payBob(1), "rate-limit"),
                Arguments.of("'allowed_targets':['BOB']", payBob(1), "Accepted"),
                Arguments.of("'allowed_targets':['BOB']", both, "target-not-allowed"),
                Arguments.of("'allowed_targets':['BOB']", burn, "target-not-allowed"),
                Arguments.of("'allowed_targets':['BOB'],'allowed_types':['Burn']", burn, "Accepted"),
                Arguments.of("'allowed_targets':[]", payBob(1), "target-not-allowed"),
                Arguments.of("'allowed_targets':['BOB'],'denied_targets':['BOB']", payBob(1), "target-not-allowed"),
                Arguments.of("'allowed_assets':['TOKEN']", token, "Accepted"),
                Arguments.of("'allowed_assets':['TOKEN']", payBob(1), "asset-not-allowed"),
                Arguments.of("'denied_assets':['TOKEN']", token, "asset-not-allowed"),
                Arguments.of("'allowed_types':['Transfers']", burn, "type-not-allowed"),
                Arguments.of("'denied_types':['Transfers']", payBob(1), "type-not-allowed"),
                Arguments.of("'energy':{'largest_fee':15000}", payBob(1), "Accepted"),
                Arguments.of("'energy':{'largest_fee':14999}", payBob(1), "fee-too-large"),
                Arguments.of("'energy':{'max_fees':14999,'window':5}", payBob(1), "fee-limit"));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void shouldRefuseOutsideABlockWhatItOnlyReportsInOne(String rule, Payload payload, String expected) {
        try (Watched chain = new Watched("'controller':{" + rule + "}")) {
            byte[] transaction = draft(0, payload).sign(CONTROLLER);

            assertThat(chain.dryRun(draft(0, payload).sign(ALICE))).isEqualTo("Accepted");
            assertThat(chain.dryRun(transaction)).isEqualTo(expected);
            assertThat(chain.validator.build(Chain.block(1, transaction)).join().candidates())
                    .extracting(Watched::nameOf)
                    .containsExactly(expected);
            assertThat(chain.validator.check(Chain.block(1, transaction)).join().accepted())
                    .isOne();
            assertThat(chain.admit(transaction)).isEqualTo(expected);
            assertThat(chain.findings).isEmpty();
            assertThat(chain.send(CONTROLLER, payload))
                    .extracting(FindingKind::label)
                    .isEqualTo(expected.equals("Accepted") ? List.of() : List.of(expected));
        }
    }

    @Test
    void shouldCountSpendingUntilItLeavesTheWindow() {
        try (Watched chain = new Watched("'account':{" + LIMIT + "}")) {
            assertThat(chain.sendAt(5, KEY_1, payBob(60_000))).isEmpty();
            byte[] second = chain.next(payBob(60_000)).sign(KEY_2);

            chain.apply(13);
            assertThat(chain.validator.mempool().dryRun(second).reason())
                    .isEqualTo(
                            "spending-limit: the account may use 0.001 TOS in 10 topoheights; this makes 0.0015 TOS");
            chain.apply(14);
            assertThat(chain.dryRun(second)).isEqualTo("Accepted");
        }
    }

    @Test
    void shouldCountWhatIsAdmittedOnceAndEachKeyApart() {
        try (Watched chain = new Watched("'session_keys':[{'key_id':1,'rate':{'transactions':2,'window':100}}]")) {
            byte[] first = draft(0, payBob(1)).sign(KEY_1);
            assertThat(chain.admit(first)).isEqualTo("Accepted");
            chain.apply(1, first);

            assertThat(chain.admit(draft(1, payBob(1)).sign(KEY_1))).isEqualTo("Accepted");
            assertThat(chain.admit(draft(2, payBob(1)).sign(KEY_1))).isEqualTo("rate-limit");
            assertThat(chain.admit(draft(2, payBob(1)).sign(KEY_2))).isEqualTo("Accepted");
        }
    }

    @Test
    void shouldLimitEnergy() {
        try (Watched chain = new Watched("'account':{'energy':{'max_energy':1,'window':10}}")) {
            assertThat(chain.admit(draft(0, payBob(1)).feeType(FeeType.ENERGY).sign(KEY_1)))
                    .isEqualTo("Accepted");
            assertThat(chain.admit(draft(1, payBob(1)).feeType(FeeType.ENERGY).sign(KEY_1)))
                    .isEqualTo("energy-limit");
            assertThat(chain.admit(draft(1, payBob(1)).sign(KEY_1))).isEqualTo("Accepted");
        }
    }

    @Test
    void shouldAlwaysLetTheOwnerChangeThePolicy() {
        try (Watched chain = new Watched("'account':{'allowed_types':[],'rate':{'transactions':0,'window':1}}")) {
            assertThat(chain.admit(draft(0, payBob(1)).sign(ALICE))).isEqualTo("type-not-allowed");
            assertThat(chain.admit(
                            draft(0, AgentPayloads.updatePolicy(Chain.POLICY)).sign(ALICE)))
                    .isEqualTo("Accepted");
            assertThat(chain.admit(draft(1, payBob(1)).sign(KEY_1))).isEqualTo("Accepted");
        }
    }

    @Test
    void shouldHoldFeesToThePoolsOwnPolicyAndTripNoBreaker() {
        String breaker = "'breaker':{'cooldown':100}";
        String terms = "'sponsor':{'accounts':['ALICE'],'largest_fee':20000,'max_fees':30000,'window':10}";
        try (Watched chain = new Watched(breaker, terms + "," + breaker)) {
            assertThat(chain.admit(draft(0, payBob(1)).fee(20_001).sign(KEY_1))).isEqualTo("sponsor-refused");
            assertThat(chain.send(KEY_1, payBob(1))).isEmpty();
            assertThat(chain.send(KEY_1, payBob(1))).isEmpty();
            assertThat(chain.admit(chain.next(payBob(1)).sign(KEY_1))).isEqualTo("sponsor-refused");
            assertThat(chain.dryRun(
                            chain.next(AgentPayloads.revokeSessionKey(1)).sign(ALICE)))
                    .isEqualTo("Accepted");
            assertThat(chain.send(KEY_1, payBob(1))).containsExactly(FindingKind.SPONSOR_REFUSED);
            assertThat(chain.trips).isEmpty();
        }
    }

    @Test
    void shouldLetAnAccountThatThePoolRefusesOnlyLeaveIt() {
        try (Watched chain = new Watched("'sponsor':{'accounts':['ALICE']}", "'sponsor':{'accounts':['BOB']}")) {
            Payload leave = AgentPayloads.setEnergyPool(null);

            assertThat(chain.admit(draft(0, payBob(1)).sign(ALICE))).isEqualTo("sponsor-refused");
            assertThat(chain.admit(draft(0, AgentPayloads.setStatus(0)).sign(ALICE)))
                    .isEqualTo("sponsor-refused");
            assertThat(chain.admit(draft(0, leave).fee(TOS).sign(ALICE))).isEqualTo("sponsor-refused");
            assertThat(chain.admit(draft(0, leave).sign(ALICE))).isEqualTo("Accepted");
            assertThat(chain.admit(draft(1, payBob(1)).sign(ALICE))).isEqualTo("Accepted");
        }
    }
}
