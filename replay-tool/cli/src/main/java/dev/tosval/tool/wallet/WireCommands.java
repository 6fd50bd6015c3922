package dev.tosval.tool.wallet;

import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.internal.json.FieldText;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.client.Wire;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import dev.tosval.tool.wallet.build.TransactionInput;
import dev.tosval.tool.wallet.build.TransactionOutput;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code tx} subcommands that take a finished transaction. No signature covers another, so any order works. */
final class WireCommands {

    private WireCommands() {}

    @Examples("tosval tx decode payment.hex")
    @Command(name = "decode", description = "Shows a transaction's fields. It checks no signature and no rule.")
    static final class Decode implements ToolCommand {
        @Mixin
        private TransactionInput input;

        @Override
        public int run(Terminal terminal) {
            JsonObject fields = Wire.decode(input.read(terminal)).fields();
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

        abstract byte[] signed(byte[] wire, PrivateKey key);

        @Override
        public final int run(Terminal terminal) throws IOException, InterruptedException {
            return output.deliver(signed(input.read(terminal), KeyFile.forSigning(keyFile, terminal::warn)), terminal);
        }
    }

    @Examples("tosval tx sign payment.hex --key owner.key")
    @Command(name = "sign", description = "Sets a transaction's main signature.")
    static final class Sign extends Signing {
        @Override
        byte[] signed(byte[] wire, PrivateKey key) {
            return Wire.sign(wire, key);
        }
    }

    @Examples("tosval tx cosign payment.hex --id 0 --key a.key")
    @Command(name = "cosign", description = "Adds a multisig participant's signature.")
    static final class CoSign extends Signing {
        @Option(names = "--id", required = true, paramLabel = "N", description = "The participant's position, from 0.")
        private int id;

        @Override
        byte[] signed(byte[] wire, PrivateKey key) {
            return Wire.cosign(wire, id, key);
        }
    }
}
