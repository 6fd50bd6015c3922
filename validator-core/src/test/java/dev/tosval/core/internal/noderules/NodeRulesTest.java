package dev.tosval.core.internal.noderules;

import static dev.tosval.core.ExtensionChain.ALICE;
import static dev.tosval.core.ExtensionChain.BOB;
import static dev.tosval.core.ExtensionChain.CAROL;
import static dev.tosval.core.ExtensionChain.CONTROLLER;
import static dev.tosval.core.ExtensionChain.GOLD;
import static dev.tosval.core.ExtensionChain.TOS;
import static dev.tosval.core.internal.noderules.NodeChain.FEE;
import static dev.tosval.core.internal.noderules.NodeChain.ONE_TOS;
import static dev.tosval.core.internal.noderules.NodeChain.START;
import static dev.tosval.core.internal.noderules.NodeChain.draft;
import static dev.tosval.core.internal.noderules.NodeChain.holding;
import static dev.tosval.core.internal.noderules.NodeChain.pay;
import static dev.tosval.core.internal.noderules.NodeChain.sponsored;
import static dev.tosval.core.internal.noderules.NodeChain.tx;
import static dev.tosval.core.internal.noderules.NodeChain.verdicts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.Genesis;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockFault;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.FeeType;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.EscrowPayloads;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.EnergyRecords.Freeze;
import dev.tosval.core.state.EnergyRecords.PendingUnfreeze;
import dev.tosval.core.state.EnergyRecords.Share;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StoreException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the node's own histories do not reach. */
class NodeRulesTest {
    private static final byte[] MODULE = {0x7f, 'E', 'L', 'F'};

    private static void funded(Genesis genesis) {
        Stream.of(ALICE, BOB).forEach(key -> genesis.account(holding(key, 100 * ONE_TOS)));
    }

    @Test
    void shouldRefuseAStoreOfTheOtherRules() {
        MemoryStore sound = new MemoryStore();
        new Genesis(sound).finish(new Globals(3, 0, 0, 0, 0));

        assertThatThrownBy(() ->
                        SequentialValidator.builder(sound).rules(RuleBook.NODE).open())
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("started under the sound rules");
        assertThatThrownBy(() -> new SequentialValidator(new NodeChain(NodeRulesTest::funded).store))
                .hasMessageContaining("started under the node rules");
    }

    @Test
    void shouldKeepAnAtomicBlockWhoseTransactionFailsInExecution() {
        NodeChain chain = new NodeChain(NodeRulesTest::funded);
        byte[] noEnergy =
                draft(ALICE, 0, START, pay(BOB, 7)).feeType(FeeType.ENERGY).sign(ALICE);
        Block block = chain.next(noEnergy, tx(ALICE, 1, START, pay(BOB, 20))).miner(CAROL.publicKey(), 0);

        BlockResult result = chain.validator.apply(block, BlockMode.ATOMIC);

        assertThat(verdicts(result)).containsExactly("execute:InsufficientEnergy", "Accepted");
        assertThat(result.isValid()).isTrue();
        assertThat(result.accepted()).isOne();
        assertThat(chain.balance(ALICE)).isEqualTo(100 * ONE_TOS - 27 - FEE);
        assertThat(chain.balance(BOB)).isEqualTo(100 * ONE_TOS + 20);
        assertThat(chain.balance(CAROL)).isEqualTo(FEE);
    }

    @Test
    void shouldVerifyAgainstWhatExecutionNeverDid() {
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, 0))
                .account(holding(CONTROLLER, ONE_TOS))
                .agent(sponsored(ALICE), List.of()));

        List<String> verdicts = chain.apply(
                tx(ALICE, 0, START, AgentPayloads.setStatus(1)),
                tx(ALICE, 0, START, EnergyPayloads.withdraw()),
                tx(ALICE, 1, START, EnergyPayloads.withdraw()));

        assertThat(verdicts).containsExactly("execute:Overflow", "InvalidNonce", "AgentAccountFrozen");
        assertThat(chain.nonce(ALICE)).isZero();
        assertThat(chain.state().agent(ALICE.publicKey()).orElseThrow().frozen())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"ATOMIC", "FILTER"})
    void shouldRefuseABlockThatOverdrawsAPool(BlockMode mode) {
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, ONE_TOS))
                .account(holding(CONTROLLER, FEE))
                .agent(sponsored(ALICE), List.of()));
        Bytes32 root = chain.validator.stateRoot();
        Block block = chain.next(tx(ALICE, 0, START, pay(BOB, 1)), tx(ALICE, 1, START, pay(BOB, 1)));

        BlockResult result = chain.validator.apply(block, mode);

        assertThat(result.isValid()).isFalse();
        assertThat(result.size()).isZero();
        assertThat(result.fault())
                .hasToString(
                        "NodeFault: the account %s would pay 30000 units of TOS out of 15000", CONTROLLER.publicKey());
        assertThat(chain.validator.stateRoot()).isEqualTo(root);
        assertThat(chain.validator
                        .apply(block.miner(CONTROLLER.publicKey(), 0), mode)
                        .fault())
                .isNull();
    }

    @Test
    void shouldRefuseABlockOneByteOverTheLimitAndNotCountWhatIsDropped() {
        NodeChain chain = new NodeChain(NodeRulesTest::funded, (_, _) -> HostHandler.Decision.ACCEPTED);
        byte[] first = deploy(0, 700_000);
        int rest = 1_310_720 - 317 - 2 * 32 - 700_000;

        BlockResult fits = chain.validator.check(chain.next(first, first, deploy(1, rest)), BlockMode.FILTER);
        BlockResult over = chain.validator.check(chain.next(first, deploy(1, rest + 1)), BlockMode.FILTER);

        assertThat(verdicts(fits)).containsExactly("Accepted", "InvalidNonce", "Accepted");
        assertThat(over.isValid()).isFalse();
        assertThat(over.fault()).extracting(BlockFault::kind).isEqualTo(BlockFault.Kind.BLOCK_TOO_BIG);
    }

    private static byte[] deploy(long nonce, int size) {
        return tx(ALICE, nonce, START, ContractPayloads.deploy(Arrays.copyOf(MODULE, size - 162)));
    }

    @ParameterizedTest
    @CsvSource({"REJECTED, RejectedByHost", "UNSUPPORTED, Unsupported"})
    void shouldUndoWhatTheHostDoesNotAccept(HostHandler.Decision decision, String verdict) {
        NodeChain chain = new NodeChain(NodeRulesTest::funded, (_, state) -> {
            state.put(GOLD, MODULE);
            return decision;
        });

        assertThat(chain.apply(deploy(0, 200), tx(ALICE, 0, START, pay(BOB, 100 * ONE_TOS - FEE))))
                .containsExactly(verdict, "Accepted");
        assertThat(chain.state().hostRecord(GOLD)).isEmpty();
    }

    @Test
    void shouldLetARuleSetSeeWhatEarlierTransactionsOfTheBlockDid() {
        NodeChain chain = new NodeChain(NodeRulesTest::funded);
        EscrowTerms terms = new EscrowTerms("task", BOB.publicKey(), TOS, 50, 5, 500, false, Optional.empty());
        byte[] create = tx(ALICE, 0, START, EscrowPayloads.create(terms, 1_000));
        Payload refund = EscrowPayloads.refund(EscrowPayloads.escrowId(create), 1_000, null);

        assertThat(chain.apply(create, tx(BOB, 0, START, refund), tx(BOB, 1, START, refund)))
                .containsExactly("Accepted", "Accepted", "InvalidEscrowAmount");
        assertThat(chain.balance(ALICE)).isEqualTo(100 * ONE_TOS - 10_000);
        assertThat(chain.nonce(BOB)).isOne();
    }

    /** Each record has ten energy for a TOS, and is unlocked unless marked with a !. */
    @ParameterizedTest
    @CsvSource({
        "5 5,       3, 2 5",
        "2 5 9,     3, 5 8",
        "2 5 9!,    6, 5 5!",
        "2 9 1 4,   7, 9 0 4",
        "0! 0 3 0,  3, 0! 0",
        "0 4 7,     1, 4 6"
    })
    void shouldLowerTheRecordNowAtTheIndexOfThePart(String before, long amount, String after) {
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, 0))
                .energy(ALICE.publicKey(), 0, 4 * ONE_TOS, new EnergyRecords(freezes(before), List.of(), List.of())));

        assertThat(chain.apply(tx(ALICE, 0, START, EnergyPayloads.unfreeze(amount * ONE_TOS))))
                .containsExactly("Accepted");

        assertThat(chain.state().energyRecords(ALICE.publicKey()).freezes()).isEqualTo(freezes(after));
        assertThat(chain.state().account(ALICE.publicKey()).orElseThrow().frozen())
                .isEqualTo(Math.max(4 - amount, 0) * ONE_TOS);
    }

    /** Five TOS are unlocked at the tip. The block unfreezes three, and then freezes five. */
    @ParameterizedTest
    @CsvSource({"0, execute:Overflow, 0", "2, execute:Overflow, 2", "3, Accepted, 0"})
    void shouldVerifyAFreezeAgainstTheRecordsAtTheTip(long balance, String verdict, long balanceAfter) {
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, balance * ONE_TOS))
                .energy(ALICE.publicKey(), 0, 5 * ONE_TOS, new EnergyRecords(freezes("5"), List.of(), List.of())));

        assertThat(chain.apply(
                        tx(ALICE, 0, START, EnergyPayloads.unfreeze(3 * ONE_TOS)),
                        tx(ALICE, 1, START, EnergyPayloads.freeze(5 * ONE_TOS, 5))))
                .containsExactly("Accepted", verdict);
        assertThat(chain.balance(ALICE)).isEqualTo(balanceAfter * ONE_TOS);
    }

    @Test
    void shouldUnfreezeFromRecordsWhoseSumPasses64Bits() {
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, 0))
                .energy(
                        ALICE.publicKey(),
                        0,
                        ONE_TOS,
                        new EnergyRecords(freezes("92233720368 92233720368 2"), List.of(), List.of())));

        assertThat(chain.apply(tx(ALICE, 0, START, EnergyPayloads.unfreeze(2 * ONE_TOS))))
                .containsExactly("Accepted");
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "3"})
    void shouldStopRecyclingOnceAllThatIsUnlockedIsDrawn(long amount) {
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, ONE_TOS))
                .energy(ALICE.publicKey(), 0, 2 * ONE_TOS, new EnergyRecords(freezes("0 2 0"), List.of(), List.of())));

        assertThat(chain.apply(tx(ALICE, 0, START, EnergyPayloads.freeze(amount * ONE_TOS, 3))))
                .containsExactly("Accepted");
        assertThat(chain.state().energyRecords(ALICE.publicKey()).freezes())
                .as("only the record of 0 that the draw did not reach")
                .containsOnlyOnce(freezes("0").getFirst());
    }

    @Test
    void shouldLoseAWithdrawalWhoseCreditOverflows() {
        EnergyRecords due = new EnergyRecords(List.of(), List.of(), List.of(new PendingUnfreeze(ONE_TOS, START)));
        NodeChain chain =
                new NodeChain(genesis -> genesis.account(holding(ALICE, -1)).energy(ALICE.publicKey(), 0, 0, due));

        assertThat(chain.apply(tx(ALICE, 0, START, EnergyPayloads.withdraw()))).containsExactly("execute:Overflow");
        assertThat(chain.state().energyRecords(ALICE.publicKey()).pendingUnfreezes())
                .isEmpty();
        assertThat(chain.balance(ALICE)).isEqualTo(-1);
    }

    private static List<Freeze> freezes(String amounts) {
        return Stream.of(amounts.split(" ", -1))
                .map(text -> {
                    long amount = Long.parseLong(text.replace("!", ""));
                    return new Freeze(amount * ONE_TOS, 10 * amount, 5, 0, text.endsWith("!") ? 999 : 0);
                })
                .toList();
    }

    @Test
    void shouldFindTooLittleFrozenBeforeTheLockOfADelegation() {
        Delegation locked = new Delegation(List.of(new Share(BOB.publicKey(), 2 * ONE_TOS)), 3, 0, 999);
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, 0))
                .energy(ALICE.publicKey(), 0, ONE_TOS, new EnergyRecords(List.of(), List.of(locked), List.of())));

        assertThat(chain.apply(
                        tx(ALICE, 0, START, EnergyPayloads.unfreeze(2 * ONE_TOS, true, null, null)),
                        tx(ALICE, 1, START, EnergyPayloads.unfreeze(ONE_TOS, true, null, null))))
                .containsExactly("execute:InsufficientFrozen", "execute:FreezeLocked");
    }
}
