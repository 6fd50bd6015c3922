package dev.tosval.pipeline;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.BOB;
import static dev.tosval.pipeline.Chain.block;
import static dev.tosval.pipeline.Chain.fromAlice;
import static dev.tosval.pipeline.Chain.key;
import static dev.tosval.pipeline.Chain.payment;
import static dev.tosval.pipeline.Chain.sessionKey;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Block;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.state.SessionKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** How many verifications a transaction costs, and on which stage. */
@Timeout(60)
class GuessingTest {
    @Test
    void shouldGuessTheKeyWhoseScopeListsTheRecipient() {
        List<SessionKey> keys = new ArrayList<>(IntStream.range(0, 100)
                .mapToObj(
                        id -> sessionKey(id, key("key " + id), key("shop " + id).publicKey()))
                .toList());
        keys.set(77, sessionKey(77, key("key 77"), BOB.publicKey()));

        try (Validator validator = Validator.builder(Chain.withAgent(keys)).open()) {
            validator.submit(block(1, payment(0, ALICE))).join();
            validator.submit(block(2, payment(1, Chain.CONTROLLER))).join(); // makes the account known

            assertThat(verificationsFor(validator, block(3, payment(2, key("key 77")))))
                    .isEqualTo(1);
        }
    }

    @Test
    void shouldGuessAnUnscopedKeyThatSignedLately() {
        List<SessionKey> keys = IntStream.range(0, 100)
                .mapToObj(id -> sessionKey(id, key("key " + id)))
                .toList();

        try (Validator validator = Validator.builder(Chain.withAgent(keys)).open()) {
            assertThat(verificationsFor(validator, block(1, payment(0, key("key 90")))))
                    .isGreaterThan(90);
            assertThat(verificationsFor(validator, block(2, payment(1, key("key 90")))))
                    .isEqualTo(1);
        }
    }

    @Test
    void shouldNotFallBackWhenKeysAreUsedInTheBlockThatAddsThem() {
        TransactionBuilder cosigned =
                new TransactionBuilder(Chain.ID, ALICE.publicKey(), Payload.transfer(BOB.publicKey(), 1));
        Block block = block(
                1,
                fromAlice(0, AgentPayloads.register(Chain.CONTROLLER.publicKey(), Chain.POLICY), ALICE),
                payment(1, Chain.CONTROLLER),
                fromAlice(2, AgentPayloads.addSessionKey(sessionKey(7, key("new"))), ALICE),
                payment(3, key("new")),
                fromAlice(4, AgentPayloads.rotateController(key("next").publicKey()), ALICE),
                payment(5, key("next")),
                fromAlice(6, Payload.multisig(1, List.of(BOB.publicKey())), ALICE),
                cosigned.nonce(7).coSigner(0, BOB).sign(ALICE));

        try (Validator validator = Validator.builder(Chain.plain()).open()) {
            assertThat(validator.submit(block).join().accepted()).isEqualTo(8);
            assertThat(validator.statistics().fallbacks()).isZero();
        }
    }

    private static long verificationsFor(Validator validator, Block block) {
        long before = validator.statistics().verifications();
        assertThat(validator.submit(block).join().isValid()).isTrue();
        return validator.statistics().verifications() - before;
    }
}
