package dev.tosval.server.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the {@link Archive} beside a store, so that blocks and their hashes outlive a restart. The store is the truth:
 * a copy that is missing, damaged or behind it costs old blocks and nothing else, so it is never synced. One thread at a
 * time uses it.
 *
 * <pre>
 * | "tosval-served-blocks 1\n" | records: u32 length, a block, u32 CRC-32C |
 * </pre>
 *
 */
final class ArchiveFile implements AutoCloseable {
    private static final String NAME = "served.blocks";
    private static final byte[] MAGIC = "tosval-served-blocks 1\n".getBytes(StandardCharsets.US_ASCII);

    private final Path file;
    private final long maxBytes;
    private final Consumer<String> log;

    /** Null until the file has been written anew, and after a failure. */
    private @Nullable OutputStream out;

    private long bytes;

    ArchiveFile(Path directory, long maxBytes, Consumer<String> log) {
        file = directory.resolve(NAME);
        this.maxBytes = maxBytes;
        this.log = log;
    }

    /** Adds the blocks up to the first damage. */
    void readInto(Archive archive) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
                throw new IOException("its format is unknown");
            }
            while (in.available() > 0) {
                byte[] record = in.readNBytes(Math.clamp(in.readInt(), 0, 2 * Block.MAX_BYTES));
                if (in.readInt() != checksum(record)) {
                    throw new IOException("a block is damaged");
                }
                archive.add(decode(new DataInputStream(new ByteArrayInputStream(record))));
            }
        } catch (NoSuchFileException _) {
            // No server has run on this store.
        } catch (IOException e) {
            String cause = e instanceof EOFException ? "it is cut short" : e.getMessage();
            log.accept(file + ": " + cause + "; the state is whole, but earlier blocks may not be served");
        }
    }

    /** Records the archive's new tip. */
    void append(Archive archive) {
        try {
            if (out == null || bytes > maxBytes) {
                rewrite(archive);
            } else {
                write(archive.tip(), out);
            }
        } catch (IOException e) {
            close();
            log.accept(file + ": " + e.getMessage() + "; this block may not be served after a restart");
        }
    }

    @Override
    public void close() {
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException e) {
            log.accept(file + ": " + e.getMessage());
        }
        out = null;
    }

    private void rewrite(Archive archive) throws IOException {
        close();
        bytes = 0;
        Path next = file.resolveSibling(NAME + ".new");
        try (OutputStream whole = new BufferedOutputStream(Files.newOutputStream(next))) {
            whole.write(MAGIC);
            for (KeptBlock block : archive.oldestFirst()) {
                write(block, whole);
            }
        }
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        out = Files.newOutputStream(file, StandardOpenOption.APPEND);
    }

    private void write(KeptBlock block, OutputStream to) throws IOException {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        encode(block, new DataOutputStream(buffer));
        byte[] record = buffer.toByteArray();
        ByteBuffer framed = ByteBuffer.allocate(record.length + 2 * Integer.BYTES);
        to.write(framed.putInt(record.length)
                .put(record)
                .putInt(checksum(record))
                .array());
        bytes += framed.capacity();
    }

    private static void encode(KeptBlock block, DataOutputStream to) throws IOException {
        Header header = block.header();
        to.writeLong(header.topoheight());
        to.writeLong(header.timestamp());
        writeOptional(header.parent(), to);
        to.write(header.commitment().toArray());
        writeOptional(header.miner(), to);
        to.writeLong(header.minerReward());
        to.writeLong(header.developerReward());
        to.writeLong(header.supply());
        to.writeBoolean(header.placeholder());
        for (KeptTransaction tx : block.transactions()) {
            to.write(tx.hash().toArray());
            to.writeInt(tx.wire().length);
            to.write(tx.wire());
            to.writeBoolean(tx.accepted());
        }
    }

    private static KeptBlock decode(DataInputStream in) throws IOException {
        Header header = new Header(
                in.readLong(),
                in.readLong(),
                in.readBoolean() ? readHash(in) : null,
                readHash(in),
                in.readBoolean() ? readHash(in) : null,
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readBoolean());
        List<KeptTransaction> transactions = new ArrayList<>();
        while (in.available() > 0) {
            transactions.add(new KeptTransaction(readHash(in), in.readNBytes(in.readInt()), in.readBoolean()));
        }
        return new KeptBlock(header, transactions);
    }

    private static void writeOptional(@Nullable Bytes32 value, DataOutputStream to) throws IOException {
        to.writeBoolean(value != null);
        if (value != null) {
            to.write(value.toArray());
        }
    }

    private static Bytes32 readHash(DataInputStream in) throws IOException {
        return Bytes32.of(in.readNBytes(Bytes32.LENGTH));
    }

    private static int checksum(byte[] record) {
        CRC32C crc = new CRC32C();
        crc.update(record);
        return (int) crc.getValue();
    }
}
