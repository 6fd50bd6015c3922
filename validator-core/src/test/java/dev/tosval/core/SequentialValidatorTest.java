package dev.tosval.core;

import static dev.tosval.core.ExtensionChain.ALICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.MemoryStore;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Rules that the agent vectors do not reach, and the reasons given in words. */
class SequentialValidatorTest {
    private static final long TOS = 100_000_000;
    private static final PrivateKey OWNER = key(1);
    private static final PrivateKey SESSION = key(2);
    private static final Bytes32 SHOP = key(3).publicKey();
    private static final Bytes32 GOLD = key(4).publicKey();

    private final SequentialValidator validator = new SequentialValidator(store());

    private static MemoryStore store() {
        MemoryStore store = new MemoryStore();
        Bytes32 owner = OWNER.publicKey();
        new Genesis(store)
                .agent(
                        new AgentAccount(owner, key(5).publicKey(), GOLD, false, Optional.empty(), Optional.empty()),
                        List.of(new SessionKey(7, SESSION.publicKey(), 100, 20_000, List.of(), List.of())))
                .balance(owner, GOLD, Unsigned.MAX)
                .account(Account.of(owner, 1_000 * TOS))
                .finish(new Globals(3, 0, 0, 0, 0));
        return store;
    }

    @Test
    void shouldGiveTheReasonWithItsValues() {
        assertThat(judge(Payload.transfer(SHOP, 5_010), SESSION).reason())
                .isEqualTo(
                        "session key 7 may spend 20000 per transaction; this spends 20010, of which 15000 is the fee");
        assertThat(judge(Payload.transfer(SHOP, Long.MIN_VALUE), OWNER).reason())
                .isEqualTo("the source holds 100000000000 units of TOS; this needs 9223372036854790808");
    }

    @Test
    void shouldRefuseATransactionOverTheSizeLimit() {
        byte[] module = Arrays.copyOf(new byte[] {0x7f, 'E', 'L', 'F'}, (1 << 20) - 162);

        assertThat(judge(ContractPayloads.deploy(module), OWNER).verdict()).isEqualTo(Verdict.UNSUPPORTED);
        assertThat(judge(ContractPayloads.deploy(Arrays.copyOf(module, module.length + 1)), OWNER)
                        .verdict())
                .isEqualTo(Verdict.TX_TOO_BIG);
    }

    @Test
    void shouldCreateTheReceiverOfAnotherAssetOnlyWhenTheBlockEnds() {
        byte[] gift = from(Payload.transfers(List.of(Transfer.of(GOLD, SHOP, Unsigned.MAX))))
                .sign(OWNER);
        byte[] early = new TransactionBuilder(3, SHOP, Payload.burn(GOLD, 1)).sign(key(3));

        BlockResult result = validator.apply(new Block(1).add(gift).add(early), BlockMode.FILTER);

        assertThat(result.transaction(1).verdict()).isEqualTo(Verdict.ACCOUNT_NOT_FOUND);
        assertThat(validator.state().account(SHOP)).contains(Account.of(SHOP, 0));
        assertThat(validator.state().balance(SHOP, GOLD)).hasValue(Unsigned.MAX);
        assertThat(validator.state().balance(OWNER.publicKey(), GOLD))
                .as("kept at zero")
                .hasValue(0);
    }

    @Test
    void shouldLeaveNoTraceOfABlockWhoseMinerOverflows() {
        Bytes32 root = validator.stateRoot();
        Block block = new Block(1).add(from(Payload.transfer(SHOP, 1)).sign(OWNER));

        assertThatThrownBy(() -> validator.apply(block.miner(SHOP, Unsigned.MAX - 15_000), BlockMode.FILTER))
                .isInstanceOf(BadBlockException.class);
        assertThat(validator.stateRoot()).isEqualTo(root);
        validator.apply(block.miner(SHOP, Unsigned.MAX - 15_001), BlockMode.FILTER);
        assertThat(validator.state().balance(SHOP, Bytes32.ZERO)).hasValue(Unsigned.MAX);
    }

    @Test
    void shouldRefuseAGenesisThatUsesAnUnlistedAccount() {
        Genesis genesis =
                new Genesis(new MemoryStore()).account(Account.of(GOLD, 1)).balance(SHOP, GOLD, 1);

        assertThatThrownBy(() -> genesis.finish(new Globals(3, 0, 0, 0, 0)))
                .hasMessage("address %s is used but is not among the accounts", SHOP);
    }

    @Test
    void shouldCheckTheLockOfADelegationWithNoEntriesBeforeItsDelegatee() {
        EnergyRecords records = new EnergyRecords(List.of(), List.of(new Delegation(List.of(), 3, 0, 2)), List.of());
        ExtensionChain chain = new ExtensionChain(genesis -> genesis.energy(ALICE.publicKey(), 0, TOS, records));
        Payload unfreeze = EnergyPayloads.unfreeze(TOS, true, null, null);

        chain.gives(Verdict.FREEZE_LOCKED, ALICE, unfreeze);
        chain.gives(Verdict.INVALID_UNFREEZE, ALICE, unfreeze);
    }

    private TransactionResult judge(Payload payload, PrivateKey signer) {
        return validator
                .check(new Block(1).add(from(payload).sign(signer)), BlockMode.FILTER)
                .transaction(0);
    }

    private static TransactionBuilder from(Payload payload) {
        return new TransactionBuilder(3, OWNER.publicKey(), payload);
    }

    private static PrivateKey key(int seed) {
        return PrivateKey.fromSeed(new byte[] {(byte) seed});
    }
}
