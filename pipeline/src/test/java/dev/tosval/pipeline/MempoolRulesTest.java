package dev.tosval.pipeline;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.BOB;
import static dev.tosval.pipeline.Chain.CONTROLLER;
import static dev.tosval.pipeline.Chain.FUNDS;
import static dev.tosval.pipeline.Chain.TOS;
import static dev.tosval.pipeline.Chain.block;
import static dev.tosval.pipeline.Chain.fromAlice;
import static dev.tosval.pipeline.Chain.key;
import static dev.tosval.pipeline.Chain.payment;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.pipeline.mempool.MempoolListener;
import dev.tosval.pipeline.mempool.PooledTransaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Who may replace whom, who is evicted, and what a rollback puts back. */
@Timeout(60)
class MempoolRulesTest {
    private static final PrivateKey STOLEN = key("stolen");
    private static final long FEE = 15_000;
    private static final Payload FREEZE_AGENT = AgentPayloads.setStatus(1);
    private static final List<PrivateKey> CROWD =
            IntStream.range(0, 8).mapToObj(i -> key("sender " + i)).toList();

    private final List<String> heard = new ArrayList<>();
    private Validator validator;
    private Mempool pool;

    private void open(int capacity) {
        open(capacity, RuleBook.SOUND);
    }

    private void open(int capacity, RuleBook rules) {
        MemoryStore store = new MemoryStore();
        Genesis genesis = new Genesis(store).rules(rules);
        genesis.account(Account.of(ALICE.publicKey(), FUNDS)).account(Account.of(BOB.publicKey(), FUNDS));
        CROWD.forEach(sender -> genesis.account(Account.of(sender.publicKey(), FUNDS)));
        genesis.agent(
                new AgentAccount(
                        ALICE.publicKey(),
                        CONTROLLER.publicKey(),
                        Chain.POLICY,
                        false,
                        Optional.empty(),
                        Optional.empty()),
                List.of(Chain.sessionKey(1, STOLEN)));
        genesis.finish(new Globals(Chain.ID, 0, 0, 0, 0));
        validator =
                Validator.builder(store).rules(rules).mempoolCapacity(capacity).open();
        pool = validator.mempool();
        pool.addListener(new MempoolListener() {
            @Override
            public void onAdmitted(PooledTransaction transaction) {
                heard.add("+" + transaction.nonce());
            }

            @Override
            public void onRemoved(PooledTransaction transaction, Removal why) {
                heard.add(why + " " + transaction.nonce());
            }
        });
    }

    @AfterEach
    void close() {
        validator.close();
    }

    private static byte[] send(PrivateKey source, long nonce, Payload payload, long fee, PrivateKey signer) {
        return new TransactionBuilder(Chain.ID, source.publicKey(), payload)
                .nonce(nonce)
                .fee(fee)
                .sign(signer);
    }

    private static byte[] pay(PrivateKey source, long nonce, long fee) {
        return send(source, nonce, Payload.transfer(Chain.POLICY, 1), fee, source);
    }

    private static byte[] payAsAlice(long nonce, long fee, PrivateKey signer) {
        return send(ALICE, nonce, Payload.transfer(Chain.POLICY, 1), fee, signer);
    }

    private void admit(byte[]... transactions) {
        for (byte[] transaction : transactions) {
            TransactionResult result = pool.admit(transaction);
            assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.ACCEPTED);
        }
    }

    private List<byte[]> nextBlock() {
        Block block = validator.build(pool.candidates()).join().block();
        return IntStream.range(0, block.size()).mapToObj(block::transaction).toList();
    }

    @ParameterizedTest
    @EnumSource
    void shouldLetTheOwnerDisplaceADelegateAtAnyFeeInAFullPool(RuleBook rules) {
        open(4, rules);
        byte[] bobs = pay(BOB, 0, FEE);
        admit(payAsAlice(0, 100 * FEE, STOLEN), bobs, payment(1, STOLEN), payment(2, CONTROLLER));
        byte[] revocation = fromAlice(0, AgentPayloads.revokeSessionKey(1), ALICE);
        heard.clear();

        assertThat(pool.dryRun(revocation).isAccepted()).isTrue();
        assertThat(heard).isEmpty();
        admit(revocation);

        assertThat(heard).containsExactly("REPLACED 0", "REPLACED 1", "REPLACED 2", "+0");
        assertThat(nextBlock()).containsExactly(revocation, bobs);
    }

    @Test
    void shouldNeverLetADelegateReplaceTheOwnerOrWhatTheOwnerFollows() {
        open(10);
        admit(payment(0, STOLEN), fromAlice(1, FREEZE_AGENT, ALICE));

        for (int nonce = 0; nonce < 2; nonce++) {
            TransactionResult refused = pool.admit(payAsAlice(nonce, 100 * FEE, STOLEN));
            assertThat(refused.verdict()).isEqualTo(Verdict.INVALID_NONCE);
            assertThat(refused.reason()).startsWith("only the owner may replace nonce " + nonce);
        }
        assertThat(heard).containsExactly("+0", "+1");
    }

    @Test
    void shouldReplaceOnlyForAHigherFeeAndKeepWhatFollows() {
        open(10);
        admit(pay(BOB, 0, 2 * FEE), pay(BOB, 1, FEE), payAsAlice(0, FEE, STOLEN));

        assertThat(pool.admit(send(BOB, 0, Payload.transfer(Chain.POLICY, 2), 2 * FEE, BOB))
                        .reason())
                .isEqualTo("nonce 0 is taken in the pool; replacing it needs a fee above 30000");
        assertThat(pool.admit(payAsAlice(0, FEE, CONTROLLER)).verdict()).isEqualTo(Verdict.INVALID_NONCE);
        admit(pay(BOB, 0, 2 * FEE + 1), payAsAlice(0, FEE + 1, CONTROLLER));

        assertThat(pool.sentBy(BOB.publicKey()))
                .extracting(PooledTransaction::fee)
                .containsExactly(2 * FEE + 1, FEE);
        assertThat(pool.sentBy(ALICE.publicKey()))
                .extracting(PooledTransaction::signer)
                .containsExactly(SignerRole.CONTROLLER);
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepThePoolWhenAReplacementIsForgedOrInvalid(RuleBook rules) {
        open(10, rules);
        admit(payment(0, STOLEN), payment(1, STOLEN));

        assertThat(pool.admit(payAsAlice(0, 9 * FEE, BOB)).verdict()).isEqualTo(Verdict.INVALID_NONCE);
        assertThat(pool.admit(fromAlice(0, Payload.transfer(Chain.POLICY, FUNDS), ALICE))
                        .verdict())
                .isEqualTo(Verdict.INSUFFICIENT_FUNDS);

        admit(payment(2, STOLEN));
        assertThat(heard).containsExactly("+0", "+1", "+2");
        assertThat(pool.<Account>read(state -> state.account(ALICE.publicKey()).orElseThrow()))
                .extracting(Account::nonce, Account::balance)
                .containsExactly(3L, FUNDS - 3 * (TOS + FEE));
        admit(payment(3, STOLEN));
        assertThat(validator.submit(pool.candidates()).join().accepted()).isEqualTo(4);
    }

    @Test
    void shouldLetOneSenderFillThePoolUntilOthersNeedRoom() {
        open(8);
        for (int nonce = 0; nonce < 8; nonce++) {
            admit(pay(BOB, nonce, 9 * FEE));
        }
        assertThat(pool.admit(pay(BOB, 8, 99 * FEE)).verdict()).isEqualTo(Verdict.NO_ROOM);

        CROWD.subList(0, 6).forEach(sender -> admit(pay(sender, 0, FEE)));

        assertThat(pool.sentBy(BOB.publicKey())).as("a quarter").hasSize(2);
        assertThat(pool.admit(pay(CROWD.get(6), 0, FEE)).verdict()).isEqualTo(Verdict.NO_ROOM);
        assertThat(pool.admit(pay(BOB, 2, 99 * FEE)).verdict()).isEqualTo(Verdict.NO_ROOM);
    }

    @Test
    void shouldEvictTheCheapestEvenBehindADearOne() {
        open(8);
        admit(send(BOB, 0, EnergyPayloads.freeze(TOS, 3), 0, BOB), pay(BOB, 1, 99 * FEE));
        IntStream.range(0, 6).forEach(i -> admit(pay(CROWD.get(i), 0, FEE + 1 + i)));

        admit(pay(CROWD.get(6), 0, FEE), pay(CROWD.get(7), 0, 2 * FEE));
        assertThat(pool.sentBy(BOB.publicKey())).isEmpty();
        admit(pay(BOB, 0, 2 * FEE));

        assertThat(pool.sentBy(CROWD.get(6).publicKey())).isEmpty();
        assertThat(pool.size()).isEqualTo(8);
        assertThat(heard).filteredOn(event -> event.startsWith("EVICTED")).hasSize(3);
    }

    @Test
    void shouldAdmitAndKeepAnOwnersFreezeAmongDearerOnes() {
        open(4);
        CROWD.subList(0, 4).forEach(sender -> admit(pay(sender, 0, 9 * FEE)));
        byte[] freeze = fromAlice(0, FREEZE_AGENT, ALICE);

        assertThat(pool.admit(fromAlice(0, FREEZE_AGENT, STOLEN)).isAccepted()).isFalse();
        admit(freeze);
        CROWD.subList(4, 7).forEach(sender -> admit(pay(sender, 0, 99 * FEE)));

        assertThat(pool.admit(pay(BOB, 0, 99 * FEE)).verdict()).isEqualTo(Verdict.NO_ROOM);
        assertThat(nextBlock()).contains(freeze);
    }

    @ParameterizedTest
    @EnumSource
    void shouldPutTheOwnerFirstWhenOneBlockCannotHoldThePool(RuleBook rules) {
        open(100, rules);
        Payload large = Payload.transfers(Collections.nCopies(500, Transfer.of(Chain.POLICY, 1)));
        IntStream.range(0, 40).forEach(nonce -> admit(send(BOB, nonce, large, TOS, BOB)));
        byte[] earlier = payment(0, CONTROLLER);
        byte[] freeze = fromAlice(1, FREEZE_AGENT, ALICE);
        admit(earlier, payment(1, STOLEN), freeze);

        assertThat(nextBlock()).startsWith(earlier, freeze).hasSizeLessThan(42);
        assertThat(pool.size()).isEqualTo(42);
        assertThat(validator.submit(pool.candidates()).join().isValid()).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void shouldPutBackTheUndoneAndKeepWhatFollowedThem(RuleBook rules) {
        open(10, rules);
        admit(payment(0, STOLEN));
        validator.submit(pool.candidates()).join();
        byte[] neverPooled = payment(1, CONTROLLER);
        byte[] needsBlockOne = new TransactionBuilder(Chain.ID, BOB.publicKey(), Payload.transfer(Chain.POLICY, 1))
                .reference(Chain.POLICY, 1)
                .sign(BOB);
        validator.submit(block(2, neverPooled, needsBlockOne)).join();
        admit(payment(2, STOLEN));

        validator.rollback(2).join();

        assertThat(nextBlock()).containsExactly(payment(0, STOLEN), neverPooled, payment(2, STOLEN));
        assertThat(heard).containsExactly("+0", "INCLUDED 0", "+2", "+0", "+1");
    }

    @Test
    void shouldPutBackOnlyWhatTheNewBranchLeftValidAndWhatFits() {
        open(2);
        validator
                .submit(block(1, payment(0, STOLEN), pay(BOB, 0, FEE), pay(BOB, 1, FEE), pay(CROWD.getFirst(), 0, FEE)))
                .join();

        validator.rollback(1).join();
        validator.submit(block(1, fromAlice(0, FREEZE_AGENT, ALICE))).join();

        assertThat(nextBlock()).containsExactly(pay(BOB, 0, FEE), pay(CROWD.getFirst(), 0, FEE));
    }

    @Test
    void shouldTellWhatABlockMadeInvalidFromWhatItIncluded() {
        open(10);
        admit(pay(BOB, 0, FEE), payment(0, STOLEN), payment(1, STOLEN));
        heard.clear();

        validator
                .submit(block(1, pay(BOB, 0, FEE), fromAlice(0, FREEZE_AGENT, ALICE)))
                .join();

        assertThat(pool.list(0, 10)).isEmpty();
        assertThat(heard).containsExactly("INCLUDED 0", "INVALID 0", "INVALID 1");
    }
}
