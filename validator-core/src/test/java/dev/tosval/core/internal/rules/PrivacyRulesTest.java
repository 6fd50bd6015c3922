package dev.tosval.core.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.Genesis;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.host.HostHandler.Decision;
import dev.tosval.core.internal.proof.ProofCase;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the privacy histories do not reach: handlers, blocks that are dropped, and the node rules. */
class PrivacyRulesTest {
    private static final long TIP = 1_000;
    private static final ProofCase UNO = ProofCase.named("uno/first");
    private static final EncryptedBalance BEFORE =
            EncryptedBalance.read(UNO.old().toArray(), 0);
    private static final EncryptedBalance AFTER =
            EncryptedBalance.read(UNO.after().toArray(), 0);

    @ParameterizedTest
    @EnumSource(RuleBook.class)
    void shouldCreditTheReceiverOnlyForABlockThatIsApplied(RuleBook rules) {
        SequentialValidator validator = validator(UNO.tx(), BEFORE, rules, HostHandler.NONE);
        SequentialValidator direct = validator(UNO.tx(), BEFORE, rules, HostHandler.NONE);
        validator.check(block(UNO.tx()), BlockMode.ATOMIC);
        validator.apply(block(UNO.tx()).add(new byte[1]), BlockMode.ATOMIC);

        validator.apply(block(UNO.tx()), BlockMode.ATOMIC);
        direct.apply(block(UNO.tx()), BlockMode.ATOMIC);

        assertThat(validator.stateRoot()).isEqualTo(direct.stateRoot());
        assertThat(validator.state().encryptedBalance(UNO.tx().source())).isEqualTo(AFTER);
        assertThat(validator.state().encryptedBalance(receiver(UNO.tx())).isZero())
                .isFalse();
        assertThat(validator.state().account(receiver(UNO.tx()))).contains(Account.of(receiver(UNO.tx()), 0));
    }

    @ParameterizedTest
    @CsvSource({
        "SOUND, UNSUPPORTED, false, ACCEPTED,         true",
        "SOUND, UNSUPPORTED, true,  UNSUPPORTED,      false",
        "SOUND, ACCEPTED,    true,  ACCEPTED,         false",
        "SOUND, REJECTED,    false, REJECTED_BY_HOST, false",
        "NODE,  UNSUPPORTED, false, ACCEPTED,         true",
        "NODE,  ACCEPTED,    true,  ACCEPTED,         false",
        "NODE,  REJECTED,    false, REJECTED_BY_HOST, false"
    })
    void shouldStayOutUnlessTheHostDeclines(
            RuleBook rules, Decision decision, boolean writes, Verdict verdict, boolean isOurs) {
        SequentialValidator validator = validator(UNO.tx(), BEFORE, rules, (tx, state) -> {
            if (writes) {
                state.put(tx.hash(), new byte[1]);
            }
            return decision;
        });

        TransactionResult result = apply(validator, UNO.tx());

        assertThat(result.verdict()).isEqualTo(verdict);
        assertThat(result.failedInExecution()).isFalse();
        assertThat(validator.state().encryptedBalance(UNO.tx().source())).isEqualTo(isOurs ? AFTER : BEFORE);
    }

    @ParameterizedTest
    @CsvSource({"SOUND, false", "NODE, false", "NODE, true"})
    void shouldDropATransactionWhoseProofFailsAndNameTheProof(RuleBook rules, boolean hasHandler) {
        SequentialValidator validator = validator(UNO.tx(), AFTER, rules, declining(hasHandler));

        TransactionResult result = apply(validator, UNO.tx());

        assertThat(result.verdict()).isEqualTo(Verdict.PROOF);
        assertThat(result.reason()).startsWith("the equality proof of source commitment");
        assertThat(validator.state().account(UNO.tx().source()).orElseThrow().nonce())
                .isEqualTo(UNO.tx().nonce());
    }

    @ParameterizedTest
    @CsvSource({"SOUND, false", "NODE, false", "NODE, true"})
    void shouldLoseAHiddenAmountForLackOfEnergyOnlyUnderTheNodeRules(RuleBook rules, boolean hasHandler) {
        ProofCase spend = ProofCase.named("uno/energy-fee");
        EncryptedBalance before = EncryptedBalance.read(spend.old().toArray(), 0);
        SequentialValidator validator = validator(spend.tx(), before, rules, declining(hasHandler));

        TransactionResult result = apply(validator, spend.tx());

        assertThat(result.verdict()).isEqualTo(Verdict.INSUFFICIENT_ENERGY);
        assertThat(result.failedInExecution()).isEqualTo(rules == RuleBook.NODE);
        assertThat(validator.state().encryptedBalance(spend.tx().source()).toArray())
                .isEqualTo((rules == RuleBook.NODE ? spend.after() : spend.old()).toArray());
        assertThat(validator.state().account(receiver(spend.tx()))).isEmpty();
    }

    @Test
    void shouldKeepTheRootOfAStateWhoseEncryptedBalancesAreZero() {
        Genesis without = new Genesis(new MemoryStore()).account(Account.of(Bytes32.ZERO, 1));
        Genesis with = new Genesis(new MemoryStore())
                .account(Account.of(Bytes32.ZERO, 1))
                .encryptedBalance(Bytes32.ZERO, EncryptedBalance.ZERO);

        assertThat(with.finish(new Globals(3, 0, 0, 0, 0))).isEqualTo(without.finish(new Globals(3, 0, 0, 0, 0)));
    }

    @Test
    void shouldRefuseAnEncryptedBalanceThatIsNotPoints() {
        EncryptedBalance odd = new EncryptedBalance(Bytes32.ZERO, Bytes32.fromHex("01".repeat(32)));

        assertThatThrownBy(() -> new Genesis(new MemoryStore()).encryptedBalance(Bytes32.ZERO, odd))
                .hasMessageEndingWith("is not two Ristretto points");
    }

    private static HostHandler declining(boolean hasHandler) {
        return hasHandler ? (_, _) -> Decision.UNSUPPORTED : HostHandler.NONE;
    }

    private static SequentialValidator validator(
            TransactionView tx, EncryptedBalance balance, RuleBook rules, HostHandler handler) {
        MemoryStore store = new MemoryStore();
        new Genesis(store)
                .rules(rules)
                .account(new Account(tx.source(), tx.fee(), tx.nonce(), 0, 0, 0, ""))
                .encryptedBalance(tx.source(), balance)
                .finish(new Globals(tx.chainId(), TIP, 0, 0, 0));
        return SequentialValidator.builder(store).rules(rules).handler(handler).open();
    }

    private static Block block(TransactionView tx) {
        return new Block(TIP + 1).add(tx.toArray());
    }

    private static TransactionResult apply(SequentialValidator validator, TransactionView tx) {
        BlockResult result = validator.apply(block(tx), BlockMode.FILTER);
        return result.transaction(0);
    }

    private static Bytes32 receiver(TransactionView tx) {
        TransferEntries entry = new TransferEntries().wrap(tx);
        entry.next();
        return entry.destination();
    }
}
