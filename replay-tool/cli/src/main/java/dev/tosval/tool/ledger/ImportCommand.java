package dev.tosval.tool.ledger;

import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.ledger.rpc.ImportFile;
import dev.tosval.ledger.rpc.Importer;
import dev.tosval.ledger.rpc.Node;
import dev.tosval.ledger.rpc.NodeException;
import dev.tosval.ledger.rpc.RpcClient;
import dev.tosval.ledger.rpc.UnrebuildableException;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tosval import}. */
@Command(name = "import", sortOptions = false, description = "Pulls stable blocks from a node. Run it again to resume.")
public final class ImportCommand implements ToolCommand {
    private static final int MAX_PORT = 65_535;

    @Option(
            names = "--node",
            required = true,
            paramLabel = "URL",
            description = "The node; without a path, /json_rpc is added.")
    private String url;

    @Option(names = "--from", required = true, paramLabel = "H", description = "The first topoheight.")
    private long from;

    @Option(names = "--to", paramLabel = "H", description = "The last topoheight. Default: the last stable one.")
    private @Nullable Long to;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where blocks.jsonl goes.")
    private Path directory;

    @Option(names = "--retries", paramLabel = "N", description = "Further tries of a failed request. Default: 5.")
    private int retries = 5;

    @Option(
            names = "--retry-pause-ms",
            paramLabel = "MS",
            description = "The first pause, which then doubles. Default: 250.")
    private int pauseMillis = 250;

    @Option(names = "--timeout-ms", paramLabel = "MS", description = "For each whole answer. Default: 30000.")
    private int timeoutMillis = 30_000;

    @Override
    public int run(Terminal terminal) throws IOException, InterruptedException {
        checkOptions();
        URI endpoint = endpoint();
        RpcClient.Patience patience =
                new RpcClient.Patience(Duration.ofMillis(timeoutMillis), retries, Duration.ofMillis(pauseMillis));
        try (RpcClient rpc = new RpcClient(endpoint, patience, terminal::warn)) {
            Node node = new Node(rpc);
            long last = lastStable(node, terminal);
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            try (ImportFile file = ImportFile.open(directory.resolve(BlockFormat.JSONL.fileName()))) {
                return copy(node, file, last, terminal);
            }
        } catch (NodeException e) {
            throw new IOException("node " + endpoint.getAuthority() + ": " + e.getMessage(), e);
        }
    }

    private long lastStable(Node node, Terminal terminal) throws NodeException, InterruptedException {
        long stable = node.stableTopoheight();
        if (to != null && to > stable) {
            terminal.warn("tosval: blocks above " + stable + " can still change, and are left for a later run");
        }
        return to == null ? stable : Math.min(to, stable);
    }

    private int copy(Node node, ImportFile file, long last, Terminal terminal)
            throws IOException, InterruptedException {
        if (from == 0) {
            terminal.warn("tosval: starting at 1: what block 0 did belongs in the genesis state");
        }
        Importer importer = new Importer(node, file, Math.max(from, 1), topoheight -> {
            if (terminal.isInteractive()) {
                terminal.err().print("block " + topoheight + " of " + last + "\r");
            }
        });
        JsonObject result = new JsonObject();
        int exitCode = ExitCode.DONE;
        try {
            importer.copyThrough(last);
        } catch (UnrebuildableException e) {
            exitCode = ExitCode.INVALID;
            terminal.warn("tosval: " + e.getMessage());
            result.put("error", e.getMessage()).put("exit_code", exitCode).put("stopped_at", e.place());
        } catch (NodeException e) {
            throw new NodeException(e.getMessage() + "; run this again to go on from block " + importer.next(), false);
        }
        Long topoheight = file.hasBlocks() ? file.lastTopoheight() : null;
        terminal.printf(
                "Imported %,d blocks with %,d transactions into %s",
                importer.blocks(), importer.transactions(), file.path());
        terminal.println(topoheight == null ? "It holds no block yet." : "It ends at topoheight " + topoheight + ".");
        terminal.result(result.put("file", file.path())
                .put("blocks", importer.blocks())
                .put("transactions", importer.transactions())
                .put("topoheight", topoheight)
                .put("complete", importer.next() > (to == null ? last : to)));
        return exitCode;
    }

    private void checkOptions() {
        if (from < 0 || (to != null && to < from)) {
            throw new UsageException("--from must be at least 0, and --to at least --from");
        }
        if (retries < 0 || pauseMillis < 0 || timeoutMillis < 1) {
            throw new UsageException("--retries and --retry-pause-ms must be at least 0, and --timeout-ms at least 1");
        }
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new UsageException(directory + " is not a directory");
        }
        if (Files.exists(directory.resolve(BlockFormat.TOSB.fileName()))) {
            throw new UsageException(directory + " already holds blocks.tosb: name another --out");
        }
    }

    /** No message quotes the URL, which may hold a secret. */
    private URI endpoint() {
        String expected = "--node must be an http:// or https:// URL with a host, and without a user name";
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException _) {
            throw new UsageException(expected);
        }
        boolean http = "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
        if (!http || uri.getHost() == null || uri.getUserInfo() != null || uri.getPort() > MAX_PORT) {
            throw new UsageException(expected);
        }
        String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
        return uri.getRawPath().length() > 1 ? uri : uri.resolve("/json_rpc" + query);
    }
}
