package dev.tosval.audit;

import static dev.tosval.audit.Agent.CONTROLLER;
import static dev.tosval.audit.Agent.KEY;
import static dev.tosval.audit.Agent.OWNER;
import static dev.tosval.audit.Agent.TOS;
import static dev.tosval.audit.Agent.key;
import static dev.tosval.audit.Agent.pay;
import static dev.tosval.core.builder.PrivacyPayloads.SHIELD_PROOF_BYTES;
import static dev.tosval.core.builder.PrivacyPayloads.UNSHIELD_PROOF_BYTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.audit.incident.Incident;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.PrivacyPayloads;
import dev.tosval.core.builder.PrivacyPayloads.Entry;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class IncidentsTest {
    private static final Policy TEN_TOS_A_BLOCK = Policy.parse("""
            {"version": 1, "account": {"limits": [{"asset": "TOS", "amount": 1000000000, "window": 1}]}}""");

    private final List<Block> blocks = new ArrayList<>();

    private Observer observer;

    private void send(PrivateKey signer, Payload payload) {
        blocks.add(Agent.block(blocks.size(), payload, signer));
    }

    /** The handler stands in for a prover, and for one that has found a flaw. */
    private List<Incident> incidents() {
        MemoryStore store = Agent.genesis(TEN_TOS_A_BLOCK.hash());
        observer = new Observer(new StoredState(store), Set.of(), _ -> {});
        Oversight oversight = Oversight.builder()
                .policies(List.of(TEN_TOS_A_BLOCK))
                .onFinding(observer::take)
                .witness(observer)
                .build();
        try (Validator validator = Validator.builder(store)
                .kernel(KernelChoice.SCALAR)
                .handler((_, _) -> HostHandler.Decision.ACCEPTED)
                .oversight(oversight)
                .open()) {
            for (Block block : blocks) {
                observer.expect(block);
                assertThat(validator.submit(block).join().isValid()).isTrue();
            }
        }
        return observer.incidents.settle(new StoredState(store).view());
    }

    private List<String> titles() {
        return incidents().stream().map(Incident::title).toList();
    }

    @Test
    void shouldCountAsLostOnlyWhatBrokeARule() {
        send(KEY, pay(5));
        send(KEY, pay(30));
        send(KEY, pay(2));
        send(CONTROLLER, pay(3));

        assertThat(incidents()).singleElement().satisfies(incident -> {
            assertThat(incident.title()).isEqualTo("loss of 30 TOS, not over");
            assertThat(incident.spentSince().tos()).isEqualTo(32 * TOS);
            assertThat(incident.began().topoheight()).isEqualTo(2);
        });
    }

    @Test
    void shouldCountApartAKeyThatReplacesAnotherUnderItsId() {
        send(KEY, pay(30));
        send(OWNER, AgentPayloads.revokeSessionKey(1));
        send(OWNER, AgentPayloads.addSessionKey(Agent.sessionKey(1, key("second"), 99)));
        send(key("second"), pay(20));

        assertThat(titles()).containsExactly("loss of 20 TOS, not over", "loss of 30 TOS, ended by a revocation");
    }

    @Test
    void shouldNotCallItOverWhileTheKeyHasAnyRole() {
        send(KEY, pay(30));
        send(OWNER, AgentPayloads.revokeSessionKey(1));
        send(OWNER, AgentPayloads.rotateController(KEY.publicKey()));
        assertThat(titles()).containsExactly("loss of 30 TOS, not over");

        send(OWNER, AgentPayloads.rotateController(CONTROLLER.publicKey()));
        assertThat(titles()).containsExactly("loss of 30 TOS, ended by a rotation");
    }

    @Test
    void shouldFollowAKeyThroughAShieldAndFlagWhatComesFromNowhere() {
        Transfer in = Transfer.of(Agent.SHOP, 100 * TOS);
        send(KEY, PrivacyPayloads.shield(List.of(new Entry(in, new byte[SHIELD_PROOF_BYTES])), new byte[1]));
        for (long units : List.of(100 * TOS, 1L)) {
            Transfer out = Transfer.of(Words.SHIELDED_TOS, Agent.SHOP, units);
            send(OWNER, PrivacyPayloads.unshield(List.of(new Entry(out, new byte[UNSHIELD_PROOF_BYTES])), new byte[1]));
        }

        assertThat(titles()).containsExactly("loss of 100 TOS, not over");
        assertThat(observer.shielding.totals()).hasToString("100 TOS shielded, 100.00000001 TOS unshielded");
        assertThat(observer.findings.groups().getLast().examples())
                .singleElement()
                .extracting(found -> found.what().kind(), found -> found.what().topoheight())
                .containsExactly(FindingKind.UNSHIELDED_EXCEEDS_SHIELDED, 3L);
    }

    @Test
    void shouldEndWithTheKeysLastTopoheightAndNotBefore() {
        send(KEY, pay(30));
        blocks.add(new Block(Agent.KEY_EXPIRY - 1));
        assertThat(titles()).containsExactly("loss of 30 TOS, not over");

        blocks.add(new Block(Agent.KEY_EXPIRY));
        assertThat(titles()).containsExactly("loss of 30 TOS, ended when the key expired");
    }
}
