package dev.tosval.bench.ledger;

import dev.tosval.history.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rocksdb.RocksDBException;

/**
 * Times whole processes of {@code verify} on a ledger of a million transfers, and of {@code replay} on the same blocks.
 * The arguments are the launcher and a directory, in which the inputs are kept from one run to the next.
 */
public final class VerifySpeed {
    private static final int ROUNDS = 3;

    private final String launcher;

    private VerifySpeed(String launcher) {
        this.launcher = launcher;
    }

    public static void main(String[] args) throws IOException, InterruptedException, RocksDBException {
        new VerifySpeed(args[0]).measure(Files.createDirectories(Path.of(args[1])));
    }

    private void measure(Path directory) throws IOException, InterruptedException, RocksDBException {
        Path generated = directory.resolve("transfers");
        Path ledger = directory.resolve("ledger");
        Path imported = directory.resolve("imported");
        Path blocks = directory.resolve("blocks.tosb");
        if (!Files.exists(blocks)) {
            seconds("generate", "--workload", "transfers", "--txs", 1_000_000, "--out", generated);
            LedgerWriter.write(History.in(generated), ledger);
            seconds("import", "--ledger", ledger, "--out", imported);
            seconds("convert", imported.resolve("blocks.jsonl"), blocks);
        }
        double replay = Double.MAX_VALUE;
        double verify = Double.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            replay = Math.min(
                    replay,
                    seconds("replay", "--rules", "node", "--genesis", imported.resolve("genesis.json"), blocks));
            verify = Math.min(verify, seconds("verify", ledger));
        }
        System.out.printf(
                "Best of %d: replay %.2f s, verify %.2f s, so %.2f of replay's speed%n",
                ROUNDS, replay, verify, replay / verify);
    }

    private double seconds(Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        long start = System.nanoTime();
        int exitCode = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        if (exitCode != 0) {
            throw new IOException(command + " ended with exit code " + exitCode);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
