package dev.tosval.tool.wallet;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.json.FieldText;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval key}. */
@Command(
        name = "key",
        description = "Makes key files and shows their addresses.",
        subcommands = {KeyCommand.New.class, KeyCommand.Import.class, KeyCommand.Show.class})
public final class KeyCommand {
    private static final int MAINNET = 0;
    private static final int TESTNET = 1;

    @Examples("tosval key new owner.key")
    @Command(name = "new", description = "Writes a random key to a new file that only its owner can read.")
    static final class New implements ToolCommand {
        @Parameters(arity = "0..1", paramLabel = "FILE", description = "The file to create.")
        private @Nullable Output positional;

        @Option(names = "--out", paramLabel = "FILE", description = "The same, as an option.")
        private @Nullable Output out;

        @Override
        public int run(Terminal terminal) throws IOException {
            Output file = out == null ? positional : out;
            if (file == null || (out != null && positional != null)) {
                throw new UsageException("name one file to create: tosval key new FILE");
            }
            return create(file, PrivateKey.generate(), terminal);
        }
    }

    @Examples("tosval key import exported.txt owner.key")
    @Command(name = "import", description = "Makes a key file from a wallet's private key in hex.")
    static final class Import implements ToolCommand {
        @Parameters(
                index = "0",
                arity = "0..1",
                paramLabel = "HEX_FILE",
                description = "Holds the 64 hex digits. Default: standard input.")
        private @Nullable Path first;

        @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "The key file to create.")
        private @Nullable Output second;

        @Option(names = "--out", paramLabel = "FILE", description = "The same, as an option.")
        private @Nullable Output out;

        @Override
        public int run(Terminal terminal) throws IOException {
            if (first != null && KeyFile.isBareKey(first.toString())) {
                throw new UsageException(
                        "other users can see an argument: give the key in a file or on standard input");
            }
            if (second != null ? out != null : out == null && (first == null || Files.exists(first))) {
                throw new UsageException("name one new key file to create: tosval key import [HEX_FILE] FILE");
            }
            Output named = second == null ? out : second;
            Output file = named == null ? terminal.guard().output(Objects.requireNonNull(first)) : named;
            try (Input hex = Input.open(named == null || first == null ? Input.STANDARD : first, terminal.in())) {
                return create(file, KeyFile.readHex(hex), terminal);
            }
        }
    }

    @Examples("tosval key show owner.key")
    @Command(name = "show", description = "Shows a key file's public key and addresses, never its secret.")
    static final class Show implements ToolCommand {
        @Parameters(paramLabel = "FILE", description = "A key file.")
        private Path file;

        @Option(names = "--hex", description = "Print the public key alone, for scripts.")
        private boolean hex;

        @Override
        public int run(Terminal terminal) {
            Bytes32 key = KeyFile.read(file).publicKey();
            JsonObject fields = fields(file, key);
            (hex ? List.of(key.toString()) : FieldText.lines(fields)).forEach(terminal::println);
            terminal.result(fields);
            return ExitCode.DONE;
        }
    }

    private static int create(Output output, PrivateKey key, Terminal terminal) throws IOException {
        if (output.isStandard()) {
            throw new UsageException("a private key is never printed: name a file");
        }
        Path file = output.requireUncompressed("commands read a key file as it is");
        KeyFile.create(file, key);
        JsonObject fields = fields(file, key.publicKey());
        FieldText.lines(fields).forEach(terminal::println);
        terminal.result(fields);
        return ExitCode.DONE;
    }

    private static JsonObject fields(Path file, Bytes32 key) {
        return new JsonObject()
                .put("file", file)
                .put("public_key", key)
                .put("mainnet_address", Address.of(key, MAINNET))
                .put("testnet_address", Address.of(key, TESTNET));
    }
}
