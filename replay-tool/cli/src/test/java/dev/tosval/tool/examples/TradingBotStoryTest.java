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

class TradingBotStoryTest {
    private final Story story = new Story("trading-bot");
    private final PrivateKey owner = story.account("owner", 5_000 * TOS);
    private final PrivateKey exchange = story.account("exchange", TOS);
    private final PrivateKey bot = story.key("bot");
    private final PrivateKey newBot = story.key("new bot");

    @Test
    void shouldTripTheBreakerWhenTheStolenKeyIsUsed(@TempDir Path scratch) throws IOException {
        story.block()
                .gives(
                        Verdict.ACCEPTED,
                        exchange,
                        Payload.registerName("exchange"),
                        builder -> builder.fee(TOS / 10).sign(exchange))
                .gives(
                        Verdict.ACCEPTED,
                        owner,
                        Payload.registerName("trading-bot"),
                        builder -> builder.fee(TOS / 10).sign(owner))
                .accepts(
                        owner,
                        AgentPayloads.register(
                                story.key("controller").publicKey(), Overseen.policyHash(story, "bot.json")))
                .accepts(owner, addKey(bot));
        for (int order = 1; order <= 30; order++) {
            story.block(10L * order).accepts(owner, bot, order(order));
        }

        Payload theft = Payload.transfer(story.key("thief").publicKey(), 99 * TOS);
        story.block(305).gives(Verdict.AGENT_ACCOUNT_POLICY_VIOLATION, owner, bot, theft);
        for (int i = 1; i <= 5; i++) {
            story.block(305 + 5L * i).accepts(owner, bot, Overseen.pay(exchange, 99 * TOS, "credit customer 666"));
        }

        story.block(340).accepts(owner, AgentPayloads.setStatus(1));
        story.block(360)
                .accepts(owner, AgentPayloads.revokeSessionKey(1))
                .accepts(owner, addKey(newBot))
                .accepts(owner, AgentPayloads.setStatus(0));
        for (int order = 31; order <= 38; order++) {
            story.block(120 + 10L * order).accepts(owner, newBot, order(order));
        }
        story.verify();

        assertThat(Overseen.audit(story, scratch))
                .containsExactly(
                        "305 out-of-scope-attempt",
                        "305 breaker-tripped",
                        "310 paused-by-breaker",
                        "315 paused-by-breaker",
                        "320 paused-by-breaker",
                        "325 paused-by-breaker",
                        "325 spending-limit",
                        "330 paused-by-breaker",
                        "330 spending-limit",
                        "330 near-cap-spending",
                        "340 breaker-reset");
        assertThat(Overseen.firstRefusal(story)).isEqualTo("310 paused-by-breaker");
    }

    private Payload addKey(PrivateKey key) {
        return AgentPayloads.addSessionKey(new SessionKey(
                1, key.publicKey(), 10_000, 100 * TOS, List.of(exchange.publicKey()), List.of(Bytes32.ZERO)));
    }

    private Payload order(int number) {
        return Overseen.pay(exchange, (10 + number * 7 % 23) * TOS, "order " + number);
    }
}
