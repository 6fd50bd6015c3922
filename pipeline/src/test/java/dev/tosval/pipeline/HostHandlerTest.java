package dev.tosval.pipeline;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.block;
import static dev.tosval.pipeline.Chain.fromAlice;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler.Decision;
import dev.tosval.core.host.HostState;
import dev.tosval.core.host.HostedTransaction;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A host whose contracts count their calls, and a session key that may call only one of them. */
@Timeout(60)
class HostHandlerTest {
    private static final byte[] EXCHANGE_MODULE = {0x7f, 'E', 'L', 'F', 1};
    private static final byte[] CASINO_MODULE = {0x7f, 'E', 'L', 'F', 2};
    private static final Bytes32 EXCHANGE = ContractPayloads.address(ALICE.publicKey(), EXCHANGE_MODULE);
    private static final Bytes32 CASINO = ContractPayloads.address(ALICE.publicKey(), CASINO_MODULE);
    private static final PrivateKey BOT = Chain.key("bot");
    private static final int MOST_CALLS = 2;

    private final MemoryStore store =
            Chain.withAgent(List.of(Chain.sessionKey(1, BOT, ContractPayloads.targetKey(EXCHANGE))));
    private final Block deployments = block(
            1,
            fromAlice(0, ContractPayloads.deploy(EXCHANGE_MODULE), ALICE),
            fromAlice(1, ContractPayloads.deploy(CASINO_MODULE), ALICE));

    private static Decision execute(HostedTransaction tx, HostState state) {
        Bytes32 contract = tx.contract().orElseThrow();
        if (tx.type() == TransactionTypes.DEPLOY_CONTRACT) {
            state.putContract(contract, tx.payload());
            return Decision.ACCEPTED;
        }
        int calls = calls(state.view(), contract) + 1;
        state.put(contract, new byte[] {(byte) calls});
        return calls <= MOST_CALLS ? Decision.ACCEPTED : Decision.REJECTED;
    }

    @Test
    void shouldLetASessionKeyCallOnlyItsContractAndUndoWhatTheHostRejects() {
        try (Validator validator = Validator.builder(store)
                .mode(BlockMode.FILTER)
                .handler(HostHandlerTest::execute)
                .open()) {
            validator.publish(deployments);
            BlockResult result = validator
                    .submit(block(2, call(2, EXCHANGE), call(3, CASINO), call(3, EXCHANGE), call(4, EXCHANGE)))
                    .join();

            assertThat(IntStream.range(0, 4).mapToObj(i -> result.transaction(i).verdict()))
                    .containsExactly(
                            Verdict.ACCEPTED,
                            Verdict.AGENT_ACCOUNT_POLICY_VIOLATION,
                            Verdict.ACCEPTED,
                            Verdict.REJECTED_BY_HOST);
            assertThat(calls(validator, EXCHANGE)).isEqualTo(MOST_CALLS);
            assertThat(calls(validator, CASINO)).isZero();
            assertThat(Chain.nonceOfAlice(validator)).isEqualTo(4);
        }
    }

    @Test
    void shouldDropTheHostsWritesWithTheirBlock() {
        try (Validator validator =
                Validator.builder(store).handler(HostHandlerTest::execute).open()) {
            validator.publish(deployments);
            assertThat(validator
                            .submit(block(2, call(2, EXCHANGE), call(3, CASINO)))
                            .join()
                            .isValid())
                    .isFalse();
            assertThat(calls(validator, EXCHANGE)).isZero();

            assertThat(validator.submit(block(2, call(2, EXCHANGE))).join().isValid())
                    .isTrue();
            validator.rollback(1).join();
            assertThat(calls(validator, EXCHANGE)).isZero();
        }
    }

    @Test
    void shouldSayUnsupportedWhenThereIsNoHandler() {
        try (Validator validator = Validator.builder(store).open()) {
            assertThat(validator.submit(deployments).join().transaction(0).verdict())
                    .isEqualTo(Verdict.UNSUPPORTED);
        }
    }

    private static byte[] call(long nonce, Bytes32 contract) {
        return fromAlice(nonce, ContractPayloads.invoke(contract, List.of(), 0, 1_000, List.of()), BOT);
    }

    private static int calls(Validator validator, Bytes32 contract) {
        return validator.read(state -> calls(state, contract));
    }

    private static int calls(StateView state, Bytes32 contract) {
        return state.hostRecord(contract).map(value -> (int) value[0]).orElse(0);
    }
}
