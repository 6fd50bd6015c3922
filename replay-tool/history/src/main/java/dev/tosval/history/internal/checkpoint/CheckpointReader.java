package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.digest.Sha256;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.result.ChainPoint;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/** Streams one {@link CheckpointFile} and checks it. Every fault is an {@link InputException}. */
final class CheckpointReader {
    private static final byte[] ROOT_TAG = "tosval/state/1".getBytes(StandardCharsets.US_ASCII);
    private static final int BATCH_BYTES = 1 << 20;
    /** Above any record: a directory of this size lists 700,000 session keys. */
    private static final int MAX_VALUE_BYTES = 32 << 20;

    private final Input input;
    private final InputStream in;
    private final CRC32C checksum = new CRC32C();
    private final Sha256 root = new Sha256().start(ROOT_TAG);
    private final RecordValue buffer = new RecordValue();
    private final RecordKey key = new RecordKey();
    private final RecordKey previousKey = new RecordKey();
    private OptionalLong topoheight = OptionalLong.empty();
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
                    root.finish(new MutableBytes32()).equals(tip.stateRoot()),
                    "the records do not have the state root that the checkpoint names");
            require(
                    topoheight.equals(OptionalLong.of(tip.topoheight())),
                    "the records do not have the topoheight that the checkpoint names");
            return new Range(genesisRoot, extensions(ruleSets), previous, tip);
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
            if (key.table() == Tables.GLOBALS.id()) {
                Row globals = new Ledger((_, _) -> false).globals();
                globals.set(buffer.bytes(), 0, length);
                topoheight = OptionalLong.of(GlobalsRecord.topoheight(globals));
            }
            if (batch.length() >= BATCH_BYTES) {
                handOver(batch, sink);
            }
        }
        handOver(batch, sink);
    }

    private boolean readKey() throws IOException {
        int length = BigEndian.getU8(take(1), 0);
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
                rises && fitsTable && key.table() > 0 && key.table() < Table.FIRST_LOCAL_ID,
                "the checkpoint is corrupt: a key is out of place");
        previousKey.set(key.bytes(), 0, length);
        return true;
    }

    private void handOver(RecordList batch, Consumer<RecordList> sink) {
        root.bytes(batch.bytes(), 0, batch.length());
        sink.accept(batch);
        batch.clear();
    }

    private Set<Extension> extensions(int bits) {
        Set<Extension> extensions = EnumSet.allOf(Extension.class);
        extensions.removeIf(extension -> (bits & extension.bit()) == 0);
        require(
                extensions.size() == Integer.bitCount(bits),
                "the checkpoint uses a rule set that this release does not know; upgrade tosval");
        return extensions;
    }

    private ChainPoint readPoint() throws IOException {
        return ChainPoint.read(new WireReader().wrap(take(ChainPoint.LENGTH), 0, ChainPoint.LENGTH));
    }

    private int readInt() throws IOException {
        return BigEndian.getInt(take(Integer.BYTES), 0);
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
