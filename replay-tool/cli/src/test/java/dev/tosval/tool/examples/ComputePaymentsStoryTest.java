package dev.tosval.tool.examples;

import static dev.tosval.tool.examples.Story.TOS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.SessionKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComputePaymentsStoryTest {
    private final Story story = new Story("compute-payments");
    private final PrivateKey owner = story.account("owner", 1_000 * TOS);
    private final PrivateKey operator = story.account("operator", 50 * TOS);
    private final PrivateKey gpuFarm = story.account("gpu-farm", 0);
    private final PrivateKey storageHost = story.account("storage-host", 0);
    private final PrivateKey freeloader = story.account("freeloader", TOS);
    private final PrivateKey agent = story.key("session key");

    @Test
    void shouldFlagTheFeeAndTheFreeloaderButNoOrdinaryPayment(@TempDir Path scratch) throws IOException {
        Bytes32 pool = operator.publicKey();
        SessionKey scope = new SessionKey(
                1, agent.publicKey(), 1_000, 8 * TOS, List.of(gpuFarm.publicKey(), storageHost.publicKey()), List.of());
        story.block()
                .accepts(
                        operator,
                        AgentPayloads.register(
                                story.key("operator's controller").publicKey(),
                                Overseen.policyHash(story, "pool.json")))
                .accepts(owner, AgentPayloads.register(pool, Overseen.policyHash(story, "agent.json"), pool, null))
                .accepts(owner, AgentPayloads.addSessionKey(scope));
        for (int job = 1; job <= 24; job++) {
            story.block(10L * job)
                    .accepts(
                            owner,
                            agent,
                            Overseen.pay(job % 4 == 0 ? storageHost : gpuFarm, (2 + job % 3) * TOS, "job " + job));
        }
        story.block(250)
                .gives(
                        Verdict.ACCEPTED,
                        owner,
                        Overseen.pay(gpuFarm, 3 * TOS, "job 25"),
                        builder -> builder.fee(3 * TOS).sign(agent));
        story.block(260)
                .accepts(freeloader, AgentPayloads.register(pool, Story.hashOf("no policy"), pool, null))
                .accepts(freeloader, Payload.transfer(gpuFarm.publicKey(), TOS / 2));
        story.verify();

        assertThat(Overseen.audit(story, scratch))
                .containsExactly(
                        "250 fee-too-large",
                        "250 fee-jump",
                        "250 sponsor-refused",
                        "250 excessive-fee",
                        "260 sponsor-refused",
                        "260 sponsor-without-consent");
        assertThat(Overseen.firstRefusal(story)).isEqualTo("250 fee-too-large");
    }
}
