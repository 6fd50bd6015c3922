package dev.tosval.core.internal.noderules;

import static dev.tosval.core.ExtensionChain.ALICE;
import static dev.tosval.core.ExtensionChain.BOB;
import static dev.tosval.core.ExtensionChain.CAROL;
import static dev.tosval.core.ExtensionChain.CONTROLLER;
import static dev.tosval.core.ExtensionChain.DAVE;
import static dev.tosval.core.ExtensionChain.GOLD;
import static dev.tosval.core.ExtensionChain.SESSION;
import static dev.tosval.core.ExtensionChain.TOS;
import static dev.tosval.core.ExtensionChain.key;
import static dev.tosval.core.internal.noderules.NodeChain.ONE_TOS;
import static dev.tosval.core.internal.noderules.NodeChain.START;
import static dev.tosval.core.internal.noderules.NodeChain.holding;
import static dev.tosval.core.internal.noderules.NodeChain.pay;
import static dev.tosval.core.internal.noderules.NodeChain.sponsored;
import static dev.tosval.core.internal.noderules.NodeChain.tx;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.engine.RuleBooks;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.noderules.Figure.Basis;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.BalanceHistory.Version;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    /** Alice spends in block 102 and is paid in 101, 103 and 105. Bob is first paid in 104. Carol never moves. */
    private static NodeChain history() {
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, 1_000_000))
                .account(holding(CAROL, 700_000))
                .balance(CAROL.publicKey(), GOLD, 1));
        chain.reward(ALICE, 50_000);
        chain.apply(tx(ALICE, 0, START, pay(DAVE, 85_000)));
        chain.reward(ALICE, 3);
        chain.reward(BOB, 400_000);
        chain.reward(ALICE, 5);
        return chain;
    }

    @ParameterizedTest
    @CsvSource({
        "alice, 100, REST,         900000",
        "alice, 101, REST,         900000",
        "alice, 102, AT_REFERENCE, 950000",
        "alice, 104, AT_REFERENCE, 950003",
        "alice, 105, AT_REFERENCE, 950008",
        "bob,   103, YOUNG,        400000",
        "bob,   104, AT_REFERENCE, 400000",
        "carol,  99, YOUNG,        700000",
        "carol, 100, AT_REFERENCE, 700000"
    })
    void shouldChooseTheFigureByTheReference(String name, long reference, Basis basis, long amount) {
        NodeChain chain = history();
        PrivateKey source = key(name);
        NodeReport report = new NodeReport();

        explain(chain, report, tx(source, chain.nonce(source), reference, pay(DAVE, 1)));

        assertThat(report.figures()).extracting(Figure::pass).containsExactly(Figure.Pass.values());
        assertThat(report.figures()).allSatisfy(figure -> {
            assertThat(figure.basis()).isEqualTo(basis);
            assertThat(figure.amount()).isEqualTo(amount);
            assertThat(figure.why()).contains(Long.toString(reference));
        });
    }

    @Test
    void shouldKeepTheFigureOfTheFirstTransactionThatIsNotDropped() {
        byte[] tooMuchAtOldReference = tx(ALICE, 1, START, pay(DAVE, 900_000));

        assertThat(history().apply(tooMuchAtOldReference, tx(ALICE, 1, 105, pay(DAVE, 900_000))))
                .containsExactly("InsufficientFunds", "Accepted");
        assertThat(history().apply(tx(ALICE, 1, START, pay(DAVE, 0)), tx(ALICE, 2, 105, pay(DAVE, 900_000))))
                .containsExactly("Accepted", "InsufficientFunds");
    }

    @Test
    void shouldKeepOnlyTheHistorySinceTheLastSpend() {
        NodeChain chain = history();

        assertThat(chain.state().balanceHistory(ALICE.publicKey(), TOS))
                .contains(new BalanceHistory(
                        ALICE.publicKey(),
                        TOS,
                        102,
                        900_000,
                        List.of(new Version(102, 950_000), new Version(103, 950_003), new Version(105, 950_008))));
        assertThat(chain.state().balanceHistory(CAROL.publicKey(), TOS)).isEmpty();
    }

    @Test
    void shouldGiveNoTosEntryToTheReceiverOfAnotherAsset() {
        NodeChain chain = history();
        chain.apply(tx(CAROL, 0, 105, Payload.transfers(List.of(Transfer.of(GOLD, SESSION.publicKey(), 1)))));
        byte[] free = tx(SESSION, 0, 106, EnergyPayloads.withdraw());

        assertThat(chain.apply(free)).containsExactly("execute:InsufficientFunds");
        chain.reward(SESSION, 0);
        assertThat(chain.apply(free)).containsExactly("execute:NothingToWithdraw");
    }

    @Test
    void shouldReportWhatAFailedTransferLost() {
        NodeChain chain = new NodeChain(genesis -> genesis.account(holding(ALICE, ONE_TOS))
                .account(holding(CONTROLLER, ONE_TOS))
                .account(holding(CAROL, -1))
                .agent(sponsored(ALICE), List.of()));
        NodeReport report = new NodeReport();
        Payload payload = Payload.transfers(
                List.of(Transfer.of(BOB.publicKey(), 7), Transfer.of(CAROL.publicKey(), 30), Transfer.of(GOLD, 500)));

        Outcome outcome = explain(chain, report, tx(ALICE, 0, START, payload));

        assertThat(NodeChain.verdict(outcome)).isEqualTo("execute:Overflow");
        assertThat(report.usedNonce()).isTrue();
        assertThat(report.losses())
                .containsExactly(
                        new NodeReport.Loss(ALICE.publicKey(), TOS, 530),
                        new NodeReport.Loss(CONTROLLER.publicKey(), TOS, 25_000));
    }

    @ParameterizedTest
    @CsvSource({
        "0,   100, 6, does not end in its balance",
        "0,   101, 5, goes past the state's block",
        "101, 100, 5, goes past the state's block",
        "99,  100, 5, starts after the block that last spent from it"
    })
    void shouldRefuseAHistoryThatContradictsTheState(long lastSpent, long topoheight, long balance, String fault) {
        BalanceHistory history =
                new BalanceHistory(ALICE.publicKey(), TOS, lastSpent, 0, List.of(new Version(topoheight, balance)));

        assertThatThrownBy(() ->
                        new NodeChain(genesis -> genesis.balanceHistory(history).account(holding(ALICE, 5))))
                .hasMessage("the history of TOS of %s %s", ALICE.publicKey(), fault);
    }

    private static Outcome explain(NodeChain chain, NodeReport report, byte[] transaction) {
        Rules rules = RuleBooks.rulesOf(new Ledger(chain.store), HostHandler.NONE, null, report);
        TransactionView tx = new TransactionDecoder(List.of()).decode(transaction);
        Outcome outcome = new Outcome();
        rules.beginBlock(chain.tip() + 1, Purpose.CHECK);
        rules.judge(tx, NodeChain.signatures(tx), outcome);
        return outcome;
    }
}
