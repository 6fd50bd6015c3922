package example;

import static example.QuickStart.DEVNET;
import static example.QuickStart.TOS;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.StateStore;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.mempool.Mempool;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A node's day, with an agent whose session key may call one contract and nothing else. */
public final class Tour {
    private static final Bytes32 CONTRACT = Bytes32.fromHex("c0".repeat(32));

    private final PrivateKey owner = PrivateKey.generate();
    private final PrivateKey sessionKey = PrivateKey.generate();
    private final Consumer<String> out;

    Tour(Consumer<String> out) {
        this.out = out;
    }

    public static void main(String[] args) {
        System.out.println(
                "quick start: " + QuickStart.run().transaction(0).verdict().label());
        // ChronicleStore.open(directory) keeps the state on disk.
        try (StateStore store = ChronicleStore.inMemory(StateStore.DEFAULT_UNDO_DEPTH)) {
            new Tour(System.out::println).run(store);
        }
    }

    void run(StateStore store) {
        loadGenesis(store);
        try (Validator validator = Validator.builder(store)
                .handler(new CallCounter())
                .listener(block -> out.accept("block " + block.topoheight() + ": " + block.accepted() + " accepted"))
                .open()) {
            // Each is judged against the tip plus those already admitted.
            Mempool mempool = validator.mempool();
            Payload call = ContractPayloads.invoke(CONTRACT, List.of(), 0, 1000, List.of());
            admit(mempool, "first call", signed(0, call));
            admit(mempool, "second call", signed(1, call));
            admit(
                    mempool,
                    "payment",
                    signed(2, Payload.transfer(PrivateKey.generate().publicKey(), TOS)));

            // Their signatures are not verified again in the block.
            Block block = validator.build(mempool.candidates()).join().block();
            validator.submit(block).join();
            report(validator);

            // After a reorganisation, the host's records go back with the rest.
            validator.rollback(1).join();
            report(validator);
        }
    }

    private void loadGenesis(StateStore store) {
        Bytes32 controller = PrivateKey.generate().publicKey();
        Bytes32 policyHash = Bytes32.fromHex("01".repeat(32));
        AgentAccount agent =
                new AgentAccount(owner.publicKey(), controller, policyHash, false, Optional.empty(), Optional.empty());
        List<Bytes32> targets = List.of(ContractPayloads.targetKey(CONTRACT));
        new Genesis(store)
                .account(Account.of(owner.publicKey(), 100 * TOS))
                .agent(agent, List.of(new SessionKey(1, sessionKey.publicKey(), 1000, 10 * TOS, targets, List.of())))
                .contract(CONTRACT, new byte[] {0x7f, 'E', 'L', 'F'})
                .finish(new Globals(DEVNET, 0, 0, 0, 0));
    }

    private byte[] signed(long nonce, Payload payload) {
        return new TransactionBuilder(DEVNET, owner.publicKey(), payload)
                .nonce(nonce)
                .sign(sessionKey);
    }

    private void admit(Mempool mempool, String name, byte[] transaction) {
        out.accept(name + ": " + mempool.admit(transaction).verdict().label());
    }

    private void report(Validator validator) {
        String line = validator.read(state ->
                "topoheight " + state.globals().topoheight() + ": " + CallCounter.calls(state, CONTRACT) + " calls");
        out.accept(line);
    }
}
