package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.records.chain.CheckpointRecords;
import dev.tosval.history.internal.records.chain.PointBytes;
import dev.tosval.history.result.ChainPoint;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/** Streams one {@link CheckpointFile} and checks it. Every fault is an {@link InputException}. */
final class CheckpointReader {
    private static final int TRAILER_BYTES = PointBytes.LENGTH + Integer.BYTES;
    private static final int BATCH_BYTES = 1 << 20;
    /** Above any record: a directory of this size lists 700,000 session keys. */
    private static final int MAX_VALUE_BYTES = 32 << 20;

    private final Input input;
    private final InputStream in;
    private final CRC32C checksum = new CRC32C();
    private final CheckpointRecords records = new CheckpointRecords();
    private final RecordValue buffer = new RecordValue();
    private final RecordKey key = new RecordKey();
    private final RecordKey previousKey = new RecordKey();

    private long offset;

    CheckpointReader(Input input) {
        this.input = input;
        in = new BufferedInputStream(input.stream(), 1 << 16);
    }

    /** Hands the records over in batches, which are to be trusted only once this returns. */
    Range read(Consumer<RecordList> sink) {
        try (input) {
            readVersion();
            int ruleSets = readInt();
            Bytes32 genesisRoot = Bytes32.read(take(Bytes32.LENGTH), 0);
            ChainPoint previous = readPoint();
            readRecords(sink);
            ChainPoint tip = readPoint();
            int computed = (int) checksum.getValue();
            require(readInt() == computed, "the checkpoint is corrupt: its checksum is wrong");
            require(in.read() < 0, "bytes follow the end of the checkpoint");
            require(
                    records.root().equals(tip.stateRoot()),
                    "the records do not have the state root that the checkpoint names");
            require(
                    records.topoheight().equals(OptionalLong.of(tip.topoheight())),
                    "the records do not have the topoheight that the checkpoint names");
            return new Range(genesisRoot, rules(ruleSets), previous, tip);
        } catch (IOException e) {
            throw new InputException(input.name(), "offset " + offset, e);
        }
    }

    /** Reads the two ends alone, if the file allows that. */
    Range claim() {
        try (input) {
            SeekableByteChannel file = input.verbatimFile();
            if (file == null || file.size() == 0) {
                return read(_ -> {});
            }
            readVersion();
            ChainRules rules = rules(readInt());
            Bytes32 genesisRoot = Bytes32.read(take(Bytes32.LENGTH), 0);
            ChainPoint previous = readPoint();
            require(file.size() > offset + TRAILER_BYTES, "the checkpoint is cut short");
            offset = file.size() - TRAILER_BYTES - 1;
            input.seek(offset);
            byte[] end = input.stream().readNBytes(1 + PointBytes.LENGTH);
            require(
                    end.length > PointBytes.LENGTH && end[0] == CheckpointFile.END_OF_RECORDS,
                    "the checkpoint is cut short");
            return new Range(genesisRoot, rules, previous, PointBytes.read(Arrays.copyOfRange(end, 1, end.length)));
        } catch (IOException e) {
            throw new InputException(input.name(), "offset " + offset, e);
        }
    }

    private void readVersion() throws IOException {
        byte[] magic = in.readNBytes(CheckpointFile.MAGIC.length);
        require(Arrays.equals(magic, CheckpointFile.MAGIC), "not a checkpoint");
        checksum.update(magic);
        offset = magic.length;
        int version = readInt();
        require(
                version == CheckpointFile.VERSION,
                "the checkpoint has format version " + Integer.toUnsignedString(version)
                        + ", and this release reads version " + CheckpointFile.VERSION + "; upgrade tosval");
    }

    private void readRecords(Consumer<RecordList> sink) throws IOException {
        RecordList batch = new RecordList();
        while (readKey()) {
            int length = readInt();
            require(length >= 0 && length <= MAX_VALUE_BYTES, "the checkpoint is corrupt: a record is over 32 MiB");
            batch.add(key, take(length), 0, length);

            if (batch.length() >= BATCH_BYTES) {
                handOver(batch, sink);
            }
        }
        handOver(batch, sink);
    }

    private boolean readKey() throws IOException {
        int length = Byte.toUnsignedInt(take(1)[0]);
        if (length == CheckpointFile.END_OF_RECORDS) {
            return false;
        }
        require(length <= RecordKey.MAX_LENGTH, "the checkpoint is corrupt: a key is too long");
        key.set(take(length), 0, length);
        boolean rises =
                Arrays.compareUnsigned(key.bytes(), 0, length, previousKey.bytes(), 0, previousKey.length()) > 0;
        boolean fitsTable =
                key.table() == previousKey.table() ? length == previousKey.length() : length % Long.BYTES == 1;
        require(
                rises && fitsTable && CheckpointRecords.holdsTable(key.table()),
                "the checkpoint is corrupt: a key is out of place");
        previousKey.set(key.bytes(), 0, length);
        return true;
    }

    private void handOver(RecordList batch, Consumer<RecordList> sink) {
        records.add(batch);
        sink.accept(batch);
        batch.clear();
    }

    private ChainRules rules(int bits) {
        Set<Extension> extensions = EnumSet.allOf(Extension.class);
        extensions.removeIf(extension -> (bits & extension.bit()) == 0);
        require(
                extensions.size() == Integer.bitCount(bits & ~CheckpointFile.NODE_RULES_BIT),
                "the checkpoint uses a rule set that this release does not know; upgrade tosval");
        return new ChainRules((bits & CheckpointFile.NODE_RULES_BIT) == 0 ? RuleBook.SOUND : RuleBook.NODE, extensions);
    }

    private ChainPoint readPoint() throws IOException {
        return PointBytes.read(take(PointBytes.LENGTH));
    }

    private int readInt() throws IOException {
        return ByteBuffer.wrap(take(Integer.BYTES)).getInt();
    }

    /** Returns an array that starts with the next bytes, until the next call. */
    private byte[] take(int length) throws IOException {
        byte[] bytes = buffer.resize(length);
        int read = in.readNBytes(bytes, 0, length);
        offset += read;
        require(read == length, "the checkpoint is cut short");
        checksum.update(bytes, 0, length);
        return bytes;
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InputException(input.name(), "offset " + offset, otherwise);
        }
    }
}
