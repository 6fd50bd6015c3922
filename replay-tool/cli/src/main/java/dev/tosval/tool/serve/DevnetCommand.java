package dev.tosval.tool.serve;

import dev.tosval.server.devnet.Devnet;
import dev.tosval.server.devnet.DevnetDirectory;
import dev.tosval.server.http.HttpServer;
import dev.tosval.server.http.Token;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.OutputDirectory;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code tosval devnet}. */
@Examples({"tosval devnet", "tosval devnet --dir my-network --port 9000 --block-time 1"})
@Command(
        name = "devnet",
        description = "Runs a development network with funded accounts and an agent, for trying clients.")
public final class DevnetCommand implements ToolCommand {
    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "Keep the network here, as a history, and resume it. Default: it ends with the command.")
    private @Nullable OutputDirectory kept;

    @Option(
            names = "--block-time",
            paramLabel = "SECONDS",
            converter = BlockTime.class,
            description = "Make a block this often, such as 2, 0.5 or 200ms. Default: whenever a transaction arrives.")
    private @Nullable Duration blockTime;

    @Option(names = "--from", paramLabel = "STATE", description = "Add the accounts to this state file or checkpoint.")
    private @Nullable Path from;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Mixin
    private ValidatorOptions validatorOptions = new ValidatorOptions();

    @Override
    public int run(Terminal terminal) throws IOException, InterruptedException {
        server.prepare();
        return Serving.untilStopped(terminal, stop -> {
            try (DevnetDirectory directory = DevnetDirectory.open(
                            Optional.ofNullable(kept).map(OutputDirectory::path),
                            Optional.ofNullable(from),
                            validatorOptions.rules()::orElse,
                            terminal::note);
                    Devnet devnet = new Devnet(
                            directory,
                            validatorOptions.validators(terminal),
                            server.policies(),
                            Optional.ofNullable(blockTime),
                            terminal::warn);
                    HttpServer http = server.http(devnet.service(), Token.NONE)) {
                new DevnetBanner(directory, devnet.globals(), kept != null)
                        .print(server, http.start(server.address()), terminal);
                stop.await();
            }
        });
    }

    static final class BlockTime implements ITypeConverter<Duration> {
        private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?)(ms|s|)");

        @Override
        public Duration convert(String text) {
            Matcher time = TIME.matcher(text);
            long millis = time.matches()
                    ? new BigDecimal(time.group(1))
                            .movePointRight(time.group(2).equals("ms") ? 0 : 3)
                            .longValue()
                    : 0;
            if (millis == 0) {
                throw new TypeConversionException("'" + text + "' is not a time above 0, such as 2, 0.5 or 200ms");
            }
            return Duration.ofMillis(millis);
        }
    }
}
