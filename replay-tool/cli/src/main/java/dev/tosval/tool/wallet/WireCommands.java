package dev.tosval.tool.wallet;

import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.FieldText;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.transaction.TransactionDescription;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code tx} subcommands that take a finished transaction. No signature covers another, so any order works. */
final class WireCommands {
    private static final int MAX_ID = 255;

    private WireCommands() {}

    @Command(name = "decode", description = "Shows a transaction's fields. It checks no signature and no rule.")
    static final class Decode implements ToolCommand {
        @Mixin
        private TransactionInput input;

        @Override
        public int run(Terminal terminal) {
            JsonObject fields = TransactionDescription.of(input.read(terminal));
            FieldText.lines(fields).forEach(terminal::println);
            terminal.result(fields);
            return ExitCode.DONE;
        }
    }

    abstract static class Signing implements ToolCommand {
        @Mixin
        private TransactionInput input;

        @Option(names = "--key", required = true, paramLabel = "FILE", description = "The key file that signs.")
        private Path keyFile;

        @Mixin
        private TransactionOutput output;

        abstract byte[] signed(TransactionView tx, PrivateKey key);

        @Override
        public final int run(Terminal terminal) throws IOException {
            return output.deliver(signed(input.read(terminal), KeyFile.forSigning(keyFile, terminal::warn)), terminal);
        }
    }

    @Command(name = "sign", description = "Sets a transaction's main signature.")
    static final class Sign extends Signing {
        @Override
        byte[] signed(TransactionView tx, PrivateKey key) {
            return new WireWriter()
                    .bytes(tx.bytes(), tx.offset(), tx.signatureOffset() - tx.offset())
                    .bytes(key.sign(tx.signingBytes(), tx.signingOffset(), tx.signingLength()))
                    .toArray();
        }
    }

    @Command(name = "cosign", description = "Adds a multisig participant's signature.")
    static final class CoSign extends Signing {
        @Option(names = "--id", required = true, paramLabel = "N", description = "The participant's position, from 0.")
        private int id;

        @Override
        byte[] signed(TransactionView tx, PrivateKey key) {
            int count = tx.cosignatureCount();
            if (id < 0 || id > MAX_ID || count == MAX_ID) {
                throw new UsageException("--id must be 0 to 255, and a transaction holds 255 co-signatures at most");
            }
            if (IntStream.range(0, count).anyMatch(entry -> tx.cosignerId(entry) == id)) {
                throw new UsageException("participant " + id + " has already signed");
            }
            int entriesLength = count * (1 + TransactionView.SIGNATURE_LENGTH);
            int entries = tx.signatureOffset() - entriesLength;
            int section = entries - (tx.hasMultisigSection() ? 2 : 1);
            byte[] message = Blake3.of(tx.signingBytes(), tx.signingOffset(), tx.signingLength())
                    .toArray();
            return new WireWriter()
                    .bytes(tx.bytes(), tx.offset(), section - tx.offset())
                    .bool(true)
                    .u8(count + 1L)
                    .bytes(tx.bytes(), entries, entriesLength)
                    .u8(id)
                    .bytes(key.sign(message, 0, message.length))
                    .bytes(tx.bytes(), tx.signatureOffset(), TransactionView.SIGNATURE_LENGTH)
                    .toArray();
        }
    }
}
