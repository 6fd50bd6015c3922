package dev.tosval.pipeline.oversight;

import static dev.tosval.pipeline.Chain.ALICE;
import static dev.tosval.pipeline.Chain.BOB;
import static dev.tosval.pipeline.Chain.CONTROLLER;
import static dev.tosval.pipeline.Chain.FUNDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.pipeline.Chain;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Alice as an agent account with a policy and two session keys, on a validator under oversight. */
final class Watched implements AutoCloseable {
    static final PrivateKey KEY_1 = Chain.key("session 1");
    static final PrivateKey KEY_2 = Chain.key("session 2");
    static final Bytes32 STRANGER = Chain.key("stranger").publicKey();
    static final Bytes32 TOKEN = Bytes32.fromHex("7e".repeat(32));

    final MemoryStore store = new MemoryStore();
    final List<Finding> findings = new ArrayList<>();
    final List<Finding> trips = new ArrayList<>();
    private final List<Policy> policies = new ArrayList<>();
    Validator validator;

    /** Alice pays her own fees. */
    Watched(String fields) {
        this(fields, null);
    }

    /** The controller pays Alice's fees, and has a policy of its own. */
    Watched(String fields, @Nullable String poolFields) {
        Genesis genesis = new Genesis(store, EnumSet.allOf(Extension.class))
                .account(new Account(ALICE.publicKey(), 100 * FUNDS, 0, 0, 100, 0, ""))
                .account(Account.of(BOB.publicKey(), FUNDS))
                .account(Account.of(CONTROLLER.publicKey(), FUNDS))
                .balance(ALICE.publicKey(), TOKEN, FUNDS);
        Optional<Bytes32> pool = Optional.ofNullable(poolFields).map(_ -> CONTROLLER.publicKey());
        genesis.agent(
                new AgentAccount(
                        ALICE.publicKey(), CONTROLLER.publicKey(), load(fields), false, pool, Optional.empty()),
                List.of(Chain.sessionKey(1, KEY_1, BOB.publicKey()), Chain.sessionKey(2, KEY_2, BOB.publicKey())));
        if (poolFields != null) {
            genesis.agent(
                    new AgentAccount(
                            CONTROLLER.publicKey(),
                            BOB.publicKey(),
                            load(poolFields),
                            false,
                            Optional.empty(),
                            Optional.empty()),
                    List.of());
        }
        genesis.finish(new Globals(Chain.ID, 0, 0, 0, 0));
        validator = open();
    }

    /** Single quotes stand for double ones, and a few capitals for keys. */
    static Policy policy(String fields) {
        return Policy.parse(("{'version':1" + (fields.isEmpty() ? "" : ",") + fields + "}")
                .replace('\'', '"')
                .replace("ALICE", ALICE.publicKey().toString())
                .replace("BOB", BOB.publicKey().toString())
                .replace("TOKEN", TOKEN.toString()));
    }

    static Payload payBob(long units) {
        return Payload.transfer(BOB.publicKey(), units);
    }

    static TransactionBuilder draft(long nonce, Payload payload) {
        return new TransactionBuilder(Chain.ID, ALICE.publicKey(), payload).nonce(nonce);
    }

    TransactionBuilder next(Payload payload) {
        return draft(Chain.nonceOfAlice(validator), payload);
    }

    /** Applies a block, and returns the kinds of its findings. */
    List<FindingKind> apply(long topoheight, byte[]... transactions) {
        int before = findings.size();
        validator.submit(Chain.block(topoheight, transactions)).join();
        return findings.stream().skip(before).map(Finding::kind).toList();
    }

    /** Applies Alice's next transaction in the next block, which consensus must accept. */
    List<FindingKind> send(PrivateKey signer, Payload payload) {
        return sendAt(Chain.tip(validator) + 1, signer, payload);
    }

    List<FindingKind> sendAt(long topoheight, PrivateKey signer, Payload payload) {
        long nonce = Chain.nonceOfAlice(validator);
        List<FindingKind> kinds = apply(topoheight, draft(nonce, payload).sign(signer));
        assertThat(Chain.nonceOfAlice(validator)).isEqualTo(nonce + 1);
        return kinds;
    }

    /** Returns the name of the refusal, or else of the verdict. */
    String admit(byte[] transaction) {
        return nameOf(validator.mempool().admit(transaction));
    }

    String dryRun(byte[] transaction) {
        return nameOf(validator.mempool().dryRun(transaction));
    }

    static String nameOf(TransactionResult result) {
        return Oversight.refusal(result)
                .map(FindingKind::label)
                .orElse(result.verdict().label());
    }

    void restart() {
        validator.close();
        validator = open();
    }

    @Override
    public void close() {
        validator.close();
    }

    private Bytes32 load(String fields) {
        policies.add(policy(fields));
        return policies.getLast().hash();
    }

    private Validator open() {
        Oversight oversight = Oversight.builder()
                .policies(policies)
                .onFinding(findings::add)
                .onTrip(trips::add)
                .build();
        return Validator.builder(store)
                .mode(BlockMode.FILTER)
                .threads(1)
                .kernel(KernelChoice.SCALAR)
                .oversight(oversight)
                .open();
    }
}
