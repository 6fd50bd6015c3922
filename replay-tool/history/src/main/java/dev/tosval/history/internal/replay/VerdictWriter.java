package dev.tosval.history.internal.replay;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.internal.json.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes verdict lines, allocating nothing. One thread uses it at a time. */
public final class VerdictWriter {
    private final JsonOutput json;

    /** Only the node rules have stages. */
    private final boolean namesStages;

    /** Buffers for a stream, which stays open. */
    public VerdictWriter(OutputStream out, RuleBook book) {
        json = new JsonOutput(out);
        namesStages = book == RuleBook.NODE;
    }

    /** Returns the first transaction of a block that has a line. An invalid block has one at most, for the one at fault. */
    static int firstWithLine(BlockResult block) {
        return block.isValid() ? 0 : Math.max(block.size() - 1, 0);
    }

    /**
     * Writes a line for each transaction, or for an invalid block the one at fault.
     *
     * @throws UncheckedIOException if the stream fails
     */
    public void write(BlockResult block) {
        for (int index = firstWithLine(block); index < block.size(); index++) {
            write(block.topoheight(), index, block.transaction(index));
        }
    }

    /** Hands everything to the stream and flushes it. */
    public void flush() throws IOException {
        json.flush();
    }

    private void write(long topoheight, int index, TransactionResult transaction) {
        json.beginObject().member("topoheight", topoheight).member("index", index);
        json.member("hash", transaction.hash());
        json.name("verdict").word(transaction.verdict().label()).member("code", transaction.code());
        SignerRole signer = transaction.signer();
        if (transaction.isAccepted() && signer != null) {
            json.name("signer").word(signer.label());
            if (signer == SignerRole.SESSION) {
                json.member("key_id", transaction.keyId());
            }
            json.member("fee_payer", transaction.feePayer());
        } else if (namesStages) {
            json.name("stage")
                    .word(
                            transaction.failedInExecution()
                                    ? "execute"
                                    : transaction.hash() == null ? "decode" : "verify");
        }
        json.endObject().endLine();
    }
}
