package dev.tosval.tool.examples;

import static dev.tosval.tool.examples.Story.TOS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.SessionKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubscriptionStoryTest {
    /** Thirty days on devnet. */
    private static final long MONTH = 300;

    private final Story story = new Story("subscription");
    private final PrivateKey owner = story.account("owner", 200 * TOS);
    private final PrivateKey service = story.account("service", 0);
    private final PrivateKey billing = story.key("billing key");

    @Test
    void shouldFlagOnlyTheSecondChargeInOneMonth(@TempDir Path scratch) throws IOException {
        SessionKey scope = new SessionKey(
                1, billing.publicKey(), 12 * MONTH, 15 * TOS, List.of(service.publicKey()), List.of(Bytes32.ZERO));
        story.block()
                .accepts(
                        owner,
                        AgentPayloads.register(
                                story.key("controller").publicKey(), Overseen.policyHash(story, "subscription.json")))
                .accepts(owner, AgentPayloads.addSessionKey(scope));
        for (int month = 1; month <= 5; month++) {
            story.block(month * MONTH).accepts(owner, billing, Overseen.pay(service, 10 * TOS, "month " + month));
        }
        story.block(1_640).accepts(owner, billing, Overseen.pay(service, 10 * TOS, "month 5, again"));
        story.block(1_700).accepts(owner, AgentPayloads.revokeSessionKey(1));
        story.verify();

        assertThat(Overseen.audit(story, scratch)).containsExactly("1640 spending-limit");
        assertThat(Overseen.firstRefusal(story)).isEqualTo("1640 spending-limit");
    }
}
