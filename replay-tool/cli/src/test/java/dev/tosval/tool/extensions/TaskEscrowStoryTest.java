package dev.tosval.tool.extensions;

import static dev.tosval.tool.examples.Story.CHAIN_ID;
import static dev.tosval.tool.examples.Story.TOS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.EscrowPayloads;
import dev.tosval.core.escrow.EscrowQueries;
import dev.tosval.core.escrow.state.Arbitration;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import dev.tosval.core.trust.AgentId;
import dev.tosval.core.trust.TrustPayloads;
import dev.tosval.core.trust.TrustQueries;
import dev.tosval.core.trust.state.Document;
import dev.tosval.core.trust.state.FeedbackAuthorization;
import dev.tosval.core.trust.state.Summary;
import dev.tosval.tool.examples.Story;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TaskEscrowStoryTest {
    private static final long AGENT = 1;
    private static final Bytes32 ANY = Bytes32.ZERO;

    private final Story story = new Story("task-escrow", Extension.ESCROW, Extension.TRUST);
    private final PrivateKey client = story.account("client", 100 * TOS);
    private final PrivateKey provider = story.account("provider", TOS);
    private final PrivateKey validator = story.account("validator", TOS);
    private final PrivateKey session = story.key("session key");
    private final Document work =
            new Document("https://provider.example/work/42", Optional.of(Story.hashOf("the translation")));
    private Bytes32 escrowId = Bytes32.ZERO;

    @Test
    void shouldBeWhatTheExampleHoldsAndItsReadmeTells() throws IOException {
        fundTheTask();
        story.block()
                .accepts(
                        provider,
                        EscrowPayloads.release(escrowId, 20 * TOS, work.hash().orElseThrow()));
        story.block(13).gives(Verdict.INSUFFICIENT_FUNDS, provider, provider, spendEarnings());
        story.block(14);
        story.block()
                .accepts(provider, spendEarnings())
                .accepts(provider, TrustPayloads.requestValidation(AGENT, validator.publicKey(), work));
        story.block()
                .accepts(
                        validator,
                        TrustPayloads.answerValidation(
                                AGENT,
                                TrustPayloads.requestHash(work),
                                100,
                                TrustPayloads.tag("re-executed"),
                                Document.NONE));
        story.block()
                .gives(Verdict.SELF_ASSESSMENT, provider, provider, feedback(provider, 100))
                .accepts(client, session, feedback(client, 92))
                .gives(Verdict.FEEDBACK_AUTHORIZATION_EXPIRED, client, session, feedback(client, 0));

        StateView state = story.verify().state();

        TrustQueries trust = new TrustQueries(state);
        assertThat(new EscrowQueries(state).escrow(escrowId).orElseThrow())
                .extracting(Escrow::state, Escrow::releasedAmount, Escrow::updatedAt)
                .containsExactly(EscrowState.RELEASED, 20 * TOS, 14L);
        assertThat(state.balance(provider.publicKey(), Bytes32.ZERO)).hasValue(19 * TOS - 45_000);
        assertThat(trust.validationSummary(AGENT, Set.of(), ANY).score()).isEqualTo(100);
        assertThat(trust.reputation(AGENT, Set.of(), ANY, ANY)).isEqualTo(new Summary(1, BigInteger.valueOf(9_200)));
        assertThat(story.directory().resolve("README.md"))
                .content()
                .contains(escrowId.toString(), AgentId.of(CHAIN_ID, AGENT).toString())
                .contains(Stream.of(client, provider, validator)
                        .map(key -> key.publicKey().toString())
                        .toList());
    }

    private void fundTheTask() {
        SessionKey scope = new SessionKey(
                1, session.publicKey(), 100, 25 * TOS, List.of(provider.publicKey()), List.of(Bytes32.ZERO));
        EscrowTerms terms = new EscrowTerms(
                "translate-42",
                provider.publicKey(),
                Bytes32.ZERO,
                1_000,
                10,
                500,
                true,
                Optional.of(Arbitration.single(validator.publicKey())));
        Map<String, byte[]> metadata = Map.of("name", "Translator".getBytes(StandardCharsets.UTF_8));
        story.block()
                .accepts(provider, TrustPayloads.register("https://provider.example/agent.json", metadata, true))
                .accepts(
                        client,
                        AgentPayloads.register(
                                story.key("controller").publicKey(), Story.hashOf("Hire the translator.")))
                .accepts(client, AgentPayloads.addSessionKey(scope));
        story.block().gives(Verdict.ACCEPTED, client, EscrowPayloads.create(terms, 20 * TOS), builder -> {
            byte[] create = builder.sign(session);
            escrowId = EscrowPayloads.escrowId(create);
            return create;
        });
        story.block()
                .gives(
                        Verdict.AGENT_ACCOUNT_POLICY_VIOLATION,
                        client,
                        session,
                        EscrowPayloads.deposit(escrowId, 70 * TOS));
    }

    private Payload spendEarnings() {
        return Payload.transfer(validator.publicKey(), 2 * TOS);
    }

    private Payload feedback(PrivateKey from, int score) {
        FeedbackAuthorization terms = new FeedbackAuthorization(
                AGENT, from.publicKey(), 1, 100, CHAIN_ID, AgentId.REGISTRY, provider.publicKey(), 1);
        return TrustPayloads.giveFeedback(
                AGENT,
                score,
                TrustPayloads.tag("translation"),
                ANY,
                Document.NONE,
                TrustPayloads.authorize(terms, provider));
    }
}
