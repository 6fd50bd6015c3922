package dev.tosval.tool.examples;

import static dev.tosval.tool.examples.Story.TOS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AgentPaymentsStoryTest {
    private final Story story = new Story("agent-payments");
    private final PrivateKey owner = story.account("owner", 1_000 * TOS);
    private final PrivateKey controller = story.account("controller", 10 * TOS);
    private final PrivateKey provider = story.account("provider", 0);
    private final PrivateKey session = story.key("session key");
    private final PrivateKey newController = story.key("new controller");
    private final PrivateKey thief = story.key("thief");

    @Test
    void shouldBeWhatTheExampleHoldsAndItsReadmeTells() throws IOException {
        SessionKey scope = new SessionKey(
                1, session.publicKey(), 100, 5 * TOS, List.of(provider.publicKey()), List.of(Bytes32.ZERO));
        Bytes32 policy = Story.hashOf("Pay the compute provider at most 5 TOS at a time.");
        Payload theft = Payload.transfer(thief.publicKey(), 900 * TOS);

        story.block()
                .accepts(owner, AgentPayloads.register(controller.publicKey(), policy, controller.publicKey(), null))
                .accepts(owner, AgentPayloads.addSessionKey(scope));
        story.block().accepts(owner, session, payProvider(3));
        story.block().gives(Verdict.AGENT_ACCOUNT_POLICY_VIOLATION, owner, session, payProvider(50));
        story.block()
                .accepts(owner, AgentPayloads.setStatus(1))
                .gives(Verdict.AGENT_ACCOUNT_FROZEN, owner, controller, theft);
        story.block()
                .accepts(owner, AgentPayloads.revokeSessionKey(1))
                .accepts(owner, AgentPayloads.rotateController(newController.publicKey()))
                .accepts(owner, AgentPayloads.setStatus(0));
        story.block()
                .gives(Verdict.INVALID_SIGNATURE, owner, controller, theft)
                .accepts(owner, newController, payProvider(2));

        StateView state = story.verify().state();

        assertThat(state.balance(provider.publicKey(), Bytes32.ZERO)).hasValue(5 * TOS);
        assertThat(state.balance(owner.publicKey(), Bytes32.ZERO)).hasValue(995 * TOS - 35_000);
        assertThat(state.balance(controller.publicKey(), Bytes32.ZERO)).hasValue(10 * TOS - 55_000);
        assertThat(state.account(thief.publicKey())).isEmpty();
        assertThat(story.directory().resolve("README.md"))
                .content()
                .contains(Stream.of(owner, controller, provider, session, newController, thief)
                        .map(key -> key.publicKey().toString())
                        .toList());
    }

    private Payload payProvider(long tos) {
        return Payload.transfer(provider.publicKey(), tos * TOS);
    }
}
