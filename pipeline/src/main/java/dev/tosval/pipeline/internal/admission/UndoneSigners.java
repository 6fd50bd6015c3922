package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.Signed;
import dev.tosval.pipeline.internal.signer.SignerSearch;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.ArrayList;
import java.util.List;

/** Finds the signers of undone transactions again: keeping them would cost every block, and few are ever undone. */
record UndoneSigners(SharedStore store, Signing signing, List<RuleSet> ruleSets) {
    List<Signed> find(List<byte[]> transactions) {
        TransactionDecoder decoder = new TransactionDecoder(ruleSets);
        BatchHasher hasher = signing.newHasher();
        SignerSearch search = signing.newSearch(address ->
                store.read(() -> signing.rings().load(address, new Ledger(store.store()))));
        List<Signed> found = new ArrayList<>();
        for (byte[] wire : transactions) {
            Signed signed = new Signed();
            decoder.decode(wire, 0, wire.length, signed.tx());
            signed.tx().hashWith(hasher);
            search.add(signed, null);
            found.add(signed);
        }
        hasher.flush();
        search.run();
        return found;
    }
}
