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
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.FeeType;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.SessionKey;
import dev.tosval.pipeline.Chain;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HazardTest {
    private static final Bytes32 NOT_A_POINT = Bytes32.fromHex("01" + "00".repeat(31));

    static Stream<Arguments> hazards() {
        Payload multisig = Payload.multisig(1, List.of(STRANGER));
        return Stream.of(
                Arguments.of(ALICE, multisig, ""),
                Arguments.of(CONTROLLER, multisig, "multisig-changed-by-delegate"),
                Arguments.of(
                        ALICE, Payload.multisig(1, List.of(Bytes32.ZERO, NOT_A_POINT)), "identity-key unusable-key"),
                Arguments.of(CONTROLLER, Payload.transfer(Bytes32.ZERO, 1), "identity-key"),
                Arguments.of(ALICE, addKey(STRANGER, BOB.publicKey()), ""),
                Arguments.of(ALICE, addKey(STRANGER), "unscoped-session-key"),
                Arguments.of(ALICE, addKey(NOT_A_POINT, BOB.publicKey()), "unusable-key"),
                Arguments.of(ALICE, addKey(ALICE.publicKey(), BOB.publicKey()), "key-in-two-roles"),
                Arguments.of(ALICE, addKey(CONTROLLER.publicKey(), BOB.publicKey()), "key-in-two-roles"),
                Arguments.of(ALICE, AgentPayloads.rotateController(STRANGER), "keys-survive-rotation"),
                Arguments.of(ALICE, AgentPayloads.rotateController(NOT_A_POINT), "unusable-key keys-survive-rotation"),
                Arguments.of(
                        ALICE,
                        AgentPayloads.rotateController(KEY_2.publicKey()),
                        "key-in-two-roles keys-survive-rotation"));
    }

    @ParameterizedTest
    @MethodSource("hazards")
    void shouldFlagAHazardAndStillAdmitIt(PrivateKey signer, Payload payload, String kinds) {
        try (Watched chain = new Watched("")) {
            assertThat(chain.dryRun(draft(0, payload).sign(signer))).isEqualTo("Accepted");
            assertThat(chain.send(signer, payload).stream()
                            .map(FindingKind::label)
                            .collect(Collectors.joining(" ")))
                    .isEqualTo(kinds);
        }
    }

    @Test
    void shouldFlagEveryAcceptedMultisigOfADelegateAtItsPlace() {
        try (Watched chain = new Watched("")) {
            Payload set = Payload.multisig(1, List.of(STRANGER));
            chain.apply(
                    7,
                    new byte[3],
                    draft(0, set).sign(KEY_1),
                    draft(0, set).sign(CONTROLLER),
                    draft(1, Payload.deleteMultisig()).sign(CONTROLLER));

            assertThat(chain.findings)
                    .filteredOn(finding -> finding.kind() == FindingKind.MULTISIG_CHANGED_BY_DELEGATE)
                    .extracting(finding -> finding.topoheight() + "/" + finding.index() + " " + finding.account())
                    .containsExactly("7/2 " + ALICE.publicKey(), "7/3 " + ALICE.publicKey());
        }
    }

    @Test
    void shouldNotFlagARotationWhenTheKeysHaveExpired() {
        try (Watched chain = new Watched("")) {
            assertThat(chain.sendAt(1_000_001, ALICE, AgentPayloads.rotateController(STRANGER)))
                    .isEmpty();
        }
    }

    @Test
    void shouldFlagAFeeFromFiftyTimesWhatConsensusDemands() {
        try (Watched chain = new Watched("")) {
            assertThat(chain.apply(1, draft(0, payBob(1)).fee(749_999).sign(KEY_1)))
                    .isEmpty();
            assertThat(chain.apply(
                            2,
                            draft(1, Payload.registerName("alice"))
                                    .fee(TOS / 10)
                                    .sign(ALICE)))
                    .isEmpty();
            assertThat(chain.apply(3, draft(2, payBob(1)).fee(750_000).sign(KEY_1)))
                    .containsExactly(FindingKind.EXCESSIVE_FEE);
        }
    }

    @Test
    void shouldFlagASponsorOnceWhenOnlyTheSourcesPolicyAllowsIt() {
        try (Watched chain = new Watched("'sponsor':{'accounts':['ALICE']}", "")) {
            assertThat(chain.apply(
                            1, draft(0, payBob(1)).feeType(FeeType.ENERGY).sign(KEY_1)))
                    .isEmpty();
            assertThat(chain.send(KEY_1, payBob(1))).containsExactly(FindingKind.SPONSOR_WITHOUT_CONSENT);
            chain.restart();
            assertThat(chain.send(ALICE, payBob(1))).isEmpty();

            assertThat(chain.findings.getFirst().account()).isEqualTo(ALICE.publicKey());
            assertThat(chain.findings.getFirst().pool()).contains(CONTROLLER.publicKey());
        }
    }

    @Test
    void shouldFindTheHazardsThatAStateStartsWith() {
        List<Finding> findings = new ArrayList<>();
        Oversight.survey(
                Chain.withAgent(List.of(
                        key(1, STRANGER, BOB.publicKey()),
                        key(2, KEY_1.publicKey()),
                        key(3, Bytes32.ZERO, BOB.publicKey()),
                        key(4, NOT_A_POINT, BOB.publicKey()),
                        key(5, CONTROLLER.publicKey(), BOB.publicKey()))),
                findings::add);

        assertThat(findings)
                .allMatch(finding ->
                        finding.index() == Finding.NO_INDEX && finding.account().equals(ALICE.publicKey()))
                .extracting(finding -> finding.kind().label())
                .containsExactly("unscoped-session-key", "identity-key", "unusable-key", "key-in-two-roles");
    }

    private static Payload addKey(Bytes32 publicKey, Bytes32... targets) {
        return AgentPayloads.addSessionKey(key(9, publicKey, targets));
    }

    private static SessionKey key(long id, Bytes32 publicKey, Bytes32... targets) {
        return new SessionKey(id, publicKey, 1_000, TOS, List.of(targets), List.of());
    }
}
