package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Changes;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.util.Futures;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.result.ChainPoint;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * A whole state in one file. The records are the bytes that the state root hashes, so the root checks them, and the
 * checksum is for the rest.
 *
 * <pre>
 * | magic | u32 version | u32 rule sets | genesis root | the point before | records | u8 0 | this point | u32 CRC-32C |
 * </pre>
 */
public final class CheckpointFile {
    /** How a checkpoint's name ends. */
    public static final String SUFFIX = ".tosc";

    static final byte[] MAGIC = {(byte) 0x89, 'T', 'O', 'S', 'C', '\r', '\n', 0x1a};
    static final int VERSION = 1;
    static final int END_OF_RECORDS = 0;

    private static final int BATCH_BYTES = 1 << 20;

    private CheckpointFile() {}

    /** Returns whether an input starts as a checkpoint does, and no JSON can. It consumes nothing. */
    public static boolean startsIn(Input input) {
        try {
            return input.peek() == Byte.toUnsignedInt(MAGIC[0]);
        } catch (IOException e) {
            throw new InputException(input.name(), "offset 0", e);
        }
    }

    /** Writes a store's state, whole or not at all, as the successor of {@code previous}. Returns the store's tip. */
    public static ChainPoint write(StateStore store, ChainPoint previous, Path file) throws IOException {
        List<ChainPoint> tip = new ArrayList<>();
        AtomicFile.write(file, out -> tip.add(write(store, previous, out)));
        return tip.getFirst();
    }

    /** Checks a whole checkpoint without keeping its records, and closes the input. */
    public static Range verify(Input input) {
        return new CheckpointReader(input).read(_ -> {});
    }

    /** Loads a checkpoint into an empty store, which holds a state only once all of it is checked, and closes the input. */
    public static Range load(Input input, StateStore store) {
        Range range = new CheckpointReader(input).read(store::load);
        Ledger ledger = new Ledger(store);
        HeadRecord.write(ledger.head(), range.end().commitment(), range.genesisRoot(), range.extensions());
        OriginRecord.write(ledger, range.end());
        Changes changes = ledger.overlay().changes();
        changes.appendLocal();
        store.load(changes.after());
        Futures.await(store.sync());
        return range;
    }

    private static ChainPoint write(StateStore store, ChainPoint previous, OutputStream file) throws IOException {
        CheckedOutputStream out = new CheckedOutputStream(file, new CRC32C());
        Row head = new Ledger(store).head();
        int ruleSets =
                HeadRecord.extensions(head).stream().mapToInt(Extension::bit).sum();
        out.write(MAGIC);
        WireWriter header = new WireWriter().u32(VERSION).u32(ruleSets).bytes32(HeadRecord.genesisRoot(head));
        out.write(previous.writeTo(header).toArray());

        RecordList batch = new RecordList();
        Bytes32 root = StateRoot.of(store, (key, bytes, offset, length) -> {
            batch.add(key, bytes, offset, length);
            if (batch.length() >= BATCH_BYTES) {
                drain(batch, out);
            }
        });
        drain(batch, out);

        ChainPoint tip = ChainPoint.tipOf(store, root);
        out.write(END_OF_RECORDS);
        out.write(tip.writeTo(new WireWriter()).toArray());
        new DataOutputStream(file).writeInt((int) out.getChecksum().getValue());
        return tip;
    }

    private static void drain(RecordList batch, OutputStream out) {
        try {
            out.write(batch.bytes(), 0, batch.length());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        batch.clear();
    }
}
