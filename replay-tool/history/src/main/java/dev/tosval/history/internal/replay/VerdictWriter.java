package dev.tosval.history.internal.replay;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.history.internal.json.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes verdict lines, allocating nothing. One thread uses it at a time. */
public final class VerdictWriter {
    private final JsonOutput json;

    /** Buffers for a stream, which stays open. */
    public VerdictWriter(OutputStream out) {
        json = new JsonOutput(out);
    }

    /**
     * Writes a line for each transaction, or for an invalid block the one at fault.
     *
     * @throws UncheckedIOException if the stream fails
     */
    public void write(BlockResult block) {
        for (int index = block.isValid() ? 0 : block.size() - 1; index < block.size(); index++) {
            write(block.topoheight(), index, block.transaction(index));
        }
    }

    /** Returns how many bytes have been written, buffered ones included. */
    public long position() {
        return json.position();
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
        }
        json.endObject().endLine();
    }
}
