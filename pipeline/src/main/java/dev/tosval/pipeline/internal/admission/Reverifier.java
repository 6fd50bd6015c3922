package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.proof.Ciphertext;
import dev.tosval.core.internal.proof.DirectProofs;
import dev.tosval.core.internal.proof.ProofCheck;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.SignerSearch;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Verifies undone transactions again: keeping their evidence would cost every block, and few are ever undone. */
record Reverifier(SharedStore store, Signing signing, List<RuleSet> ruleSets) {
    List<Evidence> verify(List<byte[]> transactions) {
        TransactionDecoder decoder = new TransactionDecoder(ruleSets);
        BatchHasher hasher = signing.newHasher();
        SignerSearch search = signing.newSearch(address ->
                store.read(() -> signing.rings().load(address, new Ledger(store.store()))));
        List<Evidence> found = new ArrayList<>();
        for (byte[] wire : transactions) {
            Evidence evidence = new Evidence();
            decoder.decode(wire, 0, wire.length, evidence.tx());
            evidence.tx().hashWith(hasher);
            search.add(evidence.signed, null);
            found.add(evidence);
        }
        hasher.flush();
        search.run();
        prove(found);
        return found;
    }

    /** In the pool a sender's encrypted balance only goes down, by each of its transactions in turn. */
    private void prove(List<Evidence> transactions) {
        DirectProofs prover = new DirectProofs(signing.kernels());
        Map<Bytes32, Ciphertext> balances = new HashMap<>();
        for (Evidence evidence : transactions) {
            int type = evidence.tx().type();
            if (TransactionTypes.isPrivacy(type)) {
                Bytes32 source = evidence.tx().source();
                ProofCheck check = evidence.prove(prover, balances.computeIfAbsent(source, this::committedBalance));
                if (check.fault() == null && type != TransactionTypes.SHIELD_TRANSFERS) {
                    balances.put(source, check.remainder());
                }
            }
        }
    }

    private Ciphertext committedBalance(Bytes32 address) {
        return store.read(() -> {
            Row row = new Ledger(store.store()).ciphertext(address);
            return row.exists() ? Ciphertext.read(row.bytes(), 0) : Ciphertext.ZERO;
        });
    }
}
