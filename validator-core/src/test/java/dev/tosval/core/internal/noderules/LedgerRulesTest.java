package dev.tosval.core.internal.noderules;

import static dev.tosval.core.ExtensionChain.ALICE;
import static dev.tosval.core.ExtensionChain.BOB;
import static dev.tosval.core.ExtensionChain.CAROL;
import static dev.tosval.core.ExtensionChain.CONTROLLER;
import static dev.tosval.core.ExtensionChain.DAVE;
import static dev.tosval.core.ExtensionChain.GOLD;
import static dev.tosval.core.ExtensionChain.SESSION;
import static dev.tosval.core.ExtensionChain.TOS;
import static dev.tosval.core.internal.noderules.NodeChain.FEE;
import static dev.tosval.core.internal.noderules.NodeChain.ONE_TOS;
import static dev.tosval.core.internal.noderules.NodeChain.START;
import static dev.tosval.core.internal.noderules.NodeChain.draft;
import static dev.tosval.core.internal.noderules.NodeChain.holding;
import static dev.tosval.core.internal.noderules.NodeChain.pay;
import static dev.tosval.core.internal.noderules.NodeChain.sponsored;
import static dev.tosval.core.internal.noderules.NodeChain.tx;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LedgerRulesTest implements Follower {
    private final NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, ONE_TOS))
            .account(holding(BOB, 5))
            .account(holding(CAROL, ONE_TOS))
            .account(holding(CONTROLLER, FEE))
            .agent(sponsored(BOB), List.of())
            .agent(sponsored(CAROL), List.of(new SessionKey(1, SESSION.publicKey(), -1, 10, List.of(), List.of())))
            .name("taken", BOB.publicKey()));
    private final Ledger ledger = new Ledger(chain.store);
    private final StateView state = new LedgerView(ledger);
    private final List<String> heard = new ArrayList<>();

    @Test
    void shouldExecuteWhatFailsACheckAndReportIt() {
        follow(
                draft(ALICE, 0, START, pay(DAVE, 7)).sign(DAVE),
                draft(CAROL, 0, START, pay(DAVE, 11)).sign(SESSION),
                tx(ALICE, 1, START + 50, pay(DAVE, 100)));

        assertThat(heard)
                .containsExactly(
                        "0 EXECUTED InvalidSignature Accepted",
                        "1 EXECUTED AgentAccountPolicyViolation Accepted",
                        "2 EXECUTED Accepted Accepted");
        assertThat(state.balance(DAVE.publicKey(), TOS)).hasValue(118);
    }

    @Test
    void shouldGiveEachTransactionItsFate() {
        follow(
                new byte[] {1},
                tx(ALICE, 1, START, pay(DAVE, 1)),
                tx(ALICE, 0, START, Payload.burn(TOS, 0)),
                tx(ALICE, 0, START, ContractPayloads.invoke(GOLD, List.of(), 0, 0, List.of())),
                draft(ALICE, 1, START, Payload.registerName("taken"))
                        .fee(10_000_000)
                        .sign(ALICE),
                tx(BOB, 0, START, pay(DAVE, 1)),
                tx(BOB, 1, START, EnergyPayloads.withdraw()));

        assertThat(heard)
                .containsExactly(
                        "0 UNDECODABLE InvalidFormat InvalidFormat",
                        "1 SKIPPED Accepted InvalidNonce",
                        "2 MALFORMED InvalidTransferAmount InvalidTransferAmount",
                        "3 UNSUPPORTED Accepted Unsupported",
                        "4 lost 10000000",
                        "4 FAILED Accepted execute:NameAlreadyRegistered",
                        "5 UNFUNDED Accepted execute:Overflow",
                        "6 FAILED Accepted execute:NothingToWithdraw");
        assertThat(state.account(ALICE.publicKey()).orElseThrow().nonce()).isEqualTo(2);
        assertThat(state.account(BOB.publicKey()).orElseThrow().nonce()).isEqualTo(2);
    }

    @Test
    void shouldGoOnAfterANodeFault() {
        follow(tx(CAROL, 0, START, pay(DAVE, 1)), tx(CAROL, 1, START, pay(DAVE, 1)));

        assertThat(heard).last().isEqualTo("fault");
        assertThat(state.balance(CONTROLLER.publicKey(), TOS)).hasValue(FEE);
        assertThat(state.balance(DAVE.publicKey(), TOS)).hasValue(2);
    }

    @Test
    void shouldReportAYoungBalanceThatPaysWhatItDoesNotOwe() {
        follow(tx(CAROL, 0, START - 1, pay(DAVE, 1)));

        assertThat(heard).contains("owed 1, paid 15001", "owed 15000, paid 0");
    }

    private void follow(byte[]... transactions) {
        BlockExecutor executor = new BlockExecutor(ledger, HostHandler.NONE, null, this);
        assertThat(NodeChain.run(executor, chain.next(transactions), Purpose.APPLY)
                        .isValid())
                .isTrue();
    }

    @Override
    public void beforeBlock(Ledger before, long topoheight) {}

    @Override
    public void ran(int index, TransactionView tx, Fate fate, TransactionResult check, TransactionResult result) {
        heard.add(index + " " + fate + " " + NodeChain.verdict(check) + " " + NodeChain.verdict(result));
    }

    @Override
    public void lost(int index, Bytes32 address, Bytes32 asset, long amount) {
        heard.add(index + " lost " + amount);
    }

    @Override
    public void recordLowered(int index, Bytes32 address, long amount) {
        heard.add(index + " lowered " + amount);
    }

    @Override
    public void unpaid(Bytes32 address, Bytes32 asset, long owed, long paid) {
        heard.add("owed " + owed + ", paid " + paid);
    }

    @Override
    public void fault(Bytes32 address, String reason) {
        heard.add("fault");
    }

    @Override
    public void afterBlock(Ledger after, BlockResult result) {}
}
