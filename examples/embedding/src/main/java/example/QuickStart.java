package example;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.Validator;

/** The least that validates a block. */
final class QuickStart {
    static final int DEVNET = 3;
    static final long TOS = 100_000_000;

    private QuickStart() {}

    static BlockResult run() {
        PrivateKey alice = PrivateKey.generate();
        Payload payment = Payload.transfer(PrivateKey.generate().publicKey(), 5 * TOS);
        byte[] transaction = new TransactionBuilder(DEVNET, alice.publicKey(), payment).sign(alice);

        StateStore store = new MemoryStore();
        new Genesis(store).account(Account.of(alice.publicKey(), 100 * TOS)).finish(new Globals(DEVNET, 0, 0, 0, 0));
        try (Validator validator = Validator.builder(store).open()) {
            return validator.submit(new Block(1).add(transaction)).join();
        }
    }
}
