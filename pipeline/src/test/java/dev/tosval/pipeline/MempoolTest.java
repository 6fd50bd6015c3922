package dev.tosval.pipeline;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.BOB;
import static dev.tosval.pipeline.Chain.block;
import static dev.tosval.pipeline.Chain.fromAlice;
import static dev.tosval.pipeline.Chain.key;
import static dev.tosval.pipeline.Chain.payment;
import static dev.tosval.pipeline.Chain.sessionKey;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.pipeline.mempool.Mempool;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class MempoolTest {
    private static final int KEYS = 64;

    private final Validator validator = Validator.builder(Chain.withAgent(IntStream.range(0, KEYS)
                    .mapToObj(id -> sessionKey(id, key("key " + id)))
                    .toList()))
            .mempoolCapacity(4)
            .open();
    private final Mempool mempool = validator.mempool();

    @AfterEach
    void close() {
        validator.close();
    }

    @Test
    void shouldJudgeAgainstThoseAlreadyAdmitted() {
        assertThat(mempool.admit(payment(0, key("new"))).verdict()).isEqualTo(Verdict.INVALID_SIGNATURE);
        assertThat(mempool.admit(fromAlice(0, AgentPayloads.addSessionKey(sessionKey(99, key("new"))), ALICE))
                        .isAccepted())
                .isTrue();

        assertThat(mempool.admit(payment(2, ALICE)).verdict()).isEqualTo(Verdict.INVALID_NONCE);
        TransactionResult admitted = mempool.admit(payment(1, key("new")));
        assertThat(admitted.keyId()).isEqualTo(99);
        assertThat(mempool.contains(admitted.hash())).isTrue();
        assertThat(Chain.nonceOfAlice(validator)).isZero();
    }

    @Test
    void shouldDropARevokedKeysTransactionsAfterTheBlock() {
        mempool.admit(payment(0, ALICE));
        mempool.admit(payment(1, key("key 1")));
        mempool.admit(payment(2, key("key 2")));

        validator
                .submit(block(1, fromAlice(0, AgentPayloads.revokeSessionKey(2), ALICE)))
                .join();

        assertThat(mempool.size()).isEqualTo(1);
        assertThat(mempool.candidates().transaction(0)).isEqualTo(payment(1, key("key 1")));
    }

    @Test
    void shouldNotVerifyAgainInTheBlock() {
        mempool.admit(payment(0, key("key 50")));
        mempool.admit(fromAlice(1, Payload.multisig(1, List.of(BOB.publicKey())), ALICE));
        mempool.admit(new TransactionBuilder(Chain.ID, ALICE.publicKey(), Payload.deleteMultisig())
                .nonce(2)
                .coSigner(0, BOB)
                .sign(ALICE));
        long verifications = validator.statistics().verifications();

        assertThat(validator.submit(mempool.candidates()).join().accepted()).isEqualTo(3);
        assertThat(mempool.size()).isZero();
        assertThat(validator.statistics().verifications()).isEqualTo(verifications);
    }

    @Test
    void shouldRememberTheKeyAndNotTheVerdict() {
        byte[] payment = payment(1, key("key 5"));
        mempool.admit(payment(0, ALICE));
        assertThat(mempool.admit(payment).isAccepted()).isTrue();

        BlockResult result = validator
                .submit(block(1, fromAlice(0, AgentPayloads.revokeSessionKey(5), ALICE), payment))
                .join();

        assertThat(result.transaction(1).verdict()).isEqualTo(Verdict.INVALID_SIGNATURE);
    }

    @Test
    void shouldRefuseWhenFullAndKeepNothingOfADryRun() {
        assertThat(mempool.dryRun(payment(0, ALICE)).isAccepted()).isTrue();
        IntStream.range(0, 4)
                .forEach(
                        nonce -> assertThat(mempool.admit(payment(nonce, ALICE)).isAccepted())
                                .isTrue());

        assertThat(mempool.admit(payment(4, ALICE)).verdict()).isEqualTo(Verdict.NO_ROOM);
        assertThat(mempool.size()).isEqualTo(4);
    }

    @Test
    void shouldVerifyNothingWhenACheapCheckFails() {
        assertThat(mempool.admit(payment(7, BOB)).code()).isEqualTo(0x0111);
        assertThat(mempool.admit(new byte[3]).verdict()).isEqualTo(Verdict.INVALID_FORMAT);
        assertThat(validator.statistics().verifications()).isZero();
    }

    @Test
    void shouldNeedOneVerificationWhenTheSignerNamesItsKey() {
        assertThat(mempool.admit(payment(0, key("key 60")), 60).isAccepted()).isTrue();
        assertThat(validator.statistics().verifications()).isEqualTo(1);
        assertThat(mempool.admit(payment(1, key("key 61")), 3).keyId())
                .as("a wrong name is only a wrong guess")
                .isEqualTo(61);
    }

    @Test
    void shouldAdmitARealSignerAmidBadSignatures() {
        byte[] forged = payment(0, BOB);
        CompletableFuture<Long> flood = CompletableFuture.supplyAsync(() -> IntStream.range(0, 30)
                .filter(_ -> mempool.admit(forged).isAccepted())
                .count());

        assertThat(mempool.admit(payment(0, key("key 63"))).isAccepted()).isTrue();
        assertThat(flood.join()).isZero();
    }
}
