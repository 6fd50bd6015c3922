package dev.tosval.tool.wallet.build;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Amounts;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.client.Wire;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.server.wallet.BlockAppender;
import dev.tosval.server.wallet.Receipt;
import dev.tosval.server.wallet.Sender;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a finished transaction goes, as a picocli mixin: to standard output, to a node, or into a new block of a file. */
public final class TransactionOutput {
    private static final int USUAL_WAIT_SECONDS = 60;

    @Option(
            names = "--send",
            paramLabel = "URL",
            description = "Submit it to this node or development network, and wait for its block.")
    private @Nullable String url;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long --send waits; 0 only submits. Default: 60.")
    private @Nullable Integer waitSeconds;

    @Option(
            names = "--append",
            paramLabel = "FILE",
            description = "Add it as a new block to this blocks.jsonl, and print no hex.")
    private @Nullable Output blocks;

    @Option(
            names = "--topoheight",
            paramLabel = "H",
            description = "Of that block. Default: one above the file's last.")
    private @Nullable Long topoheight;

    /** Sends, appends or prints a transaction, and returns the exit code. */
    public int deliver(byte[] wire, Terminal terminal) throws IOException, InterruptedException {
        Optional<Sender> sender = sender();
        Transaction tx = requireDecoded(wire);
        if (sender.isPresent()) {
            return report(sender.get().send(wire), terminal);
        }
        if (Wire.paysTooLittle(wire)) {
            terminal.warn("warning: the fee is " + Amounts.inTos(tx.fee()) + ", below the minimum of "
                    + Amounts.inTos(tx.minimumFee()));
        }
        JsonObject result = tx.fields().put("hex", wire);
        if (blocks == null) {
            terminal.println(HexFormat.of().formatHex(wire));
        } else {
            long placed = BlockAppender.append(blocks.requireUncompressed("lines are added to it"), topoheight, wire);
            result.put("topoheight", placed);
            terminal.printf("Block %d: %s %s", placed, tx.payload().name(), tx.hash());
        }
        terminal.result(result);
        return ExitCode.DONE;
    }

    /** Checks the options, and returns where to send, if anywhere. */
    Optional<Sender> sender() {
        if (topoheight != null && blocks == null) {
            throw new UsageException("--topoheight needs --append");
        }
        if (url != null && blocks != null) {
            throw new UsageException("give --send or --append, not both");
        }
        if (waitSeconds != null && (url == null || waitSeconds < 0)) {
            throw new UsageException("--wait takes 0 or more seconds, and needs --send");
        }
        Duration patience = Duration.ofSeconds(Objects.requireNonNullElse(waitSeconds, USUAL_WAIT_SECONDS));
        return Optional.ofNullable(url).map(node -> new Sender(node, patience));
    }

    int report(Sender.Sent sent, Terminal terminal) {
        JsonObject result = Wire.decode(sent.wire()).fields().put("hex", sent.wire());
        terminal.println(Wire.summary(sent.wire()));
        int exitCode = switch (sent.receipt()) {
            case Receipt.Executed(long at, Bytes32 blockHash) -> {
                terminal.println("Accepted in block " + at);
                result.put("status", "executed")
                        .put("verdict", Verdict.ACCEPTED.label())
                        .put("topoheight", at)
                        .put("block_hash", blockHash);
                yield ExitCode.DONE;
            }
            case Receipt.Refused(int code, Optional<String> verdict, String reason) -> {
                terminal.println("Refused: " + verdict.map(name -> name + ": ").orElse("") + reason);
                if (verdict.equals(Optional.of(Verdict.ACCOUNT_NOT_FOUND.label()))) {
                    terminal.println("If this is a controller or a session key, name its agent account with --source.");
                }
                result.put("status", "refused")
                        .put("code", code)
                        .put("verdict", verdict.orElse(null))
                        .put("reason", reason);
                yield ExitCode.INVALID;
            }
            case Receipt.Dropped() -> {
                String reason = "another transaction replaced it or made it invalid, or the pool was full";
                terminal.println("Dropped from the pool: " + reason);
                result.put("status", "dropped").put("reason", reason);
                yield ExitCode.INVALID;
            }
            case Receipt.Pooled() -> {
                terminal.println("In the pool, and in no block yet");
                result.put("status", "pooled");
                yield Objects.equals(waitSeconds, 0) ? ExitCode.DONE : ExitCode.FAILED;
            }
        };
        terminal.result(result);
        return exitCode;
    }

    static Transaction requireDecoded(byte[] wire) {
        Transaction tx = Wire.decode(wire);
        if (!tx.isDecoded()) {
            throw new UsageException("the transaction would not decode: " + tx.fault());
        }
        return tx;
    }
}
