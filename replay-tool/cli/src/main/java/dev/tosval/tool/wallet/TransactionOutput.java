package dev.tosval.tool.wallet;

import static dev.tosval.core.internal.util.Unsigned.below;

import dev.tosval.core.block.Block;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.Extension;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.transaction.TransactionDescription;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a finished transaction goes, as a picocli mixin: to standard output, or into a new block of a file. */
final class TransactionOutput {
    @Option(
            names = "--append",
            paramLabel = "FILE",
            description = "Add it as a new block to this blocks.jsonl, and print no hex.")
    private @Nullable Path blocks;

    @Option(
            names = "--topoheight",
            paramLabel = "H",
            description = "Of that block. Default: one above the file's last.")
    private @Nullable Long topoheight;

    int deliver(byte[] wire, Terminal terminal) throws IOException {
        TransactionView tx = decode(wire);
        boolean paysInTos = tx.feeType() == TransactionTypes.FEE_IN_TOS && tx.type() != TransactionTypes.ENERGY;
        if (paysInTos && below(tx.fee(), tx.minimumFee())) {
            terminal.warn("warning: the fee is " + tx.fee() + ", below the minimum of " + tx.minimumFee());
        }
        JsonObject result = TransactionDescription.of(tx).put("hex", wire);
        if (blocks != null) {
            long placed = append(blocks, wire);
            result.put("topoheight", placed);
            terminal.printf(
                    "Block %d: %s %s",
                    placed, TransactionDescription.payload(tx).name(), tx.hash());
        } else if (topoheight != null) {
            throw new UsageException("--topoheight needs --append");
        } else {
            terminal.println(HexFormat.of().formatHex(wire));
        }
        terminal.result(result);
        return ExitCode.DONE;
    }

    private static TransactionView decode(byte[] wire) {
        TransactionView tx = new TransactionDecoder(List.of()).decode(wire);
        if (!tx.isDecoded()) {
            tx = new TransactionDecoder(RuleSets.of(EnumSet.allOf(Extension.class))).decode(wire);
        }
        if (!tx.isDecoded()) {
            throw new UsageException("the transaction would not decode: " + tx.fault());
        }
        return tx;
    }

    private long append(Path file, byte[] wire) throws IOException {
        if (!file.toString().endsWith("." + BlockFormat.JSONL.extension())) {
            throw new UsageException("--append takes a file that ends in .jsonl, not " + file);
        }
        if (topoheight != null && topoheight < 1) {
            throw new UsageException("--topoheight must be at least 1");
        }
        try (FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            channel.lock(); // until it closes, so that two commands cannot take the same topoheight
            long last = lastTopoheight(file, channel);
            Block block = new Block(topoheight == null ? Math.max(last, last + 1) : topoheight);
            if (block.topoheight() <= last) {
                throw new UsageException(file + " ends at topoheight " + last + ", and a new block must be above that");
            }
            long size = channel.size();
            boolean lineIsOpen = size > 0 && byteAt(channel, size - 1) != '\n';
            OutputStream out = Channels.newOutputStream(channel.position(size));
            if (lineIsOpen) {
                out.write('\n');
            }
            BlockWriter writer = BlockWriter.of(BlockFormat.JSONL, out);
            writer.write(block.timestamp(System.currentTimeMillis()).add(wire));
            writer.finish();
            return block.topoheight();
        }
    }

    /** Reads through the channel, because closing any other handle of the file would release the lock. */
    private static long lastTopoheight(Path file, FileChannel channel) throws IOException {
        // The reader takes compressed, binary and other forms too, which an added line would break.
        if (channel.size() > 0 && (byteAt(channel, 0) != '{' || byteAt(channel, 1) == 0)) {
            throw new InputException(file, "is not plain JSON Lines, so no line can be added");
        }
        long last = 0;
        try (BlockReader reader = BlockReader.of(file.toString(), Channels.newInputStream(channel.position(0)))) {
            for (Block block = new Block(0); reader.next(block); ) {
                last = block.topoheight();
            }
        }
        return last;
    }

    private static int byteAt(FileChannel channel, long position) throws IOException {
        return Channels.newInputStream(channel.position(position)).read();
    }
}
