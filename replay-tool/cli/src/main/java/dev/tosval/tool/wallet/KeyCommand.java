package dev.tosval.tool.wallet;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.FieldText;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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

    @Command(name = "new", description = "Writes a random key to a new file that only its owner can read.")
    static final class New implements ToolCommand {
        @Parameters(arity = "0..1", paramLabel = "FILE", description = "The file to create.")
        private @Nullable Path positional;

        @Option(names = "--out", paramLabel = "FILE", description = "The same, as an option.")
        private @Nullable Path out;

        @Override
        public int run(Terminal terminal) throws IOException {
            Path file = out == null ? positional : out;
            if (file == null || (out != null && positional != null)) {
                throw new UsageException("name one file to create: tosval key new FILE");
            }
            return create(file, PrivateKey.generate(), terminal);
        }
    }

    @Command(name = "import", description = "Makes a key file from a wallet's private key in hex.")
    static final class Import implements ToolCommand {
        @Parameters(
                arity = "0..2",
                paramLabel = "[HEX_FILE] FILE",
                hideParamSyntax = true,
                description = "The file that holds the hex, unless standard input does, and the key file to create.")
        private List<Path> files = new ArrayList<>();

        @Option(names = "--out", paramLabel = "FILE", description = "The key file to create, as an option.")
        private @Nullable Path out;

        @Override
        public int run(Terminal terminal) throws IOException {
            List<Path> named =
                    Stream.concat(files.stream(), Stream.ofNullable(out)).toList();
            if (named.stream().anyMatch(path -> KeyFile.isBareKey(path.toString()))) {
                throw new UsageException(
                        "other users can see an argument: give the key in a file or on standard input");
            }
            if (named.isEmpty() || named.size() > 2 || named.getLast().equals(Input.STANDARD)) {
                throw new UsageException("name the key file to create: tosval key import [HEX_FILE] FILE");
            }
            if (named.size() == 1 && Files.exists(named.getLast())) {
                throw new UsageException(named.getLast() + " already exists, and a key never overwrites a file."
                        + " If it holds the hex, name the key file to create after it");
            }
            try (Input hex = Input.open(named.size() == 2 ? named.getFirst() : Input.STANDARD, terminal.in())) {
                return create(named.getLast(), KeyFile.readHex(hex), terminal);
            }
        }
    }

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

    private static int create(Path file, PrivateKey key, Terminal terminal) throws IOException {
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
