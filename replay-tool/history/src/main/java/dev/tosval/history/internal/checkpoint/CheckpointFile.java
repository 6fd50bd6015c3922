package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.chain.CheckpointRecords;
import dev.tosval.history.internal.records.chain.PointBytes;
import dev.tosval.history.result.ChainPoint;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * A whole state in one file. The records are the bytes that the state root hashes, so the root checks them, and the
 * checksum is for the rest.
 *
 * <pre>
 * | magic | u32 version | u32 rule sets | genesis root | the point before | records | u8 0 | this point | u32 CRC-32C |
 * </pre>
 *
 * The node rules are a bit among the rule sets, so that a release that lacks them refuses their checkpoints alone.
 */
public final class CheckpointFile {
    /** How a checkpoint's name ends. */
    public static final String SUFFIX = ".tosc";

    static final byte[] MAGIC = {(byte) 0x89, 'T', 'O', 'S', 'C', '\r', '\n', 0x1a};
    static final int VERSION = 1;
    static final int NODE_RULES_BIT = 1 << 16;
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
    public static ChainPoint write(StateStore store, ChainPoint previous, Output file) throws IOException {
        List<ChainPoint> tip = new ArrayList<>();
        file.write(out -> tip.add(write(store, previous, out)));
        return tip.getFirst();
    }

    /** Checks a whole checkpoint without keeping its records, and closes the input. */
    public static Range verify(Input input) {
        return new CheckpointReader(input).read(_ -> {});
    }

    /**
     * Returns what a checkpoint claims, without checking it, and closes the input. The records of a file that can seek are
     * not read.
     */
    public static Range claimOf(Input input) {
        return new CheckpointReader(input).claim();
    }

    /** Loads a checkpoint into an empty store, which holds a state only once all of it is checked, and closes the input. */
    public static Range load(Input input, StateStore store) {
        return load(input, store, _ -> {});
    }

    /** Lets the caller refuse a sound checkpoint, by throwing, before the store holds a state. */
    public static Range load(Input input, StateStore store, Consumer<Range> check) {
        Range range = new CheckpointReader(input).read(store::load);
        check.accept(range);
        CheckpointRecords.finishLoading(store, range.end(), range.genesisRoot(), range.rules());
        return range;
    }

    private static ChainPoint write(StateStore store, ChainPoint previous, OutputStream file) throws IOException {
        CheckedOutputStream out = new CheckedOutputStream(file, new CRC32C());
        StoredState state = new StoredState(store);
        int ruleSets = state.extensions().stream().mapToInt(Extension::bit).sum();
        DataOutputStream header = new DataOutputStream(out);
        header.write(MAGIC);
        header.writeInt(VERSION);
        header.writeInt(ruleSets | (state.rules() == RuleBook.NODE ? NODE_RULES_BIT : 0));
        header.write(state.genesisRoot().toArray());
        header.write(PointBytes.of(previous));

        RecordList batch = new RecordList();
        Bytes32 root = CheckpointRecords.visit(store, (key, bytes, offset, length) -> {
            batch.add(key, bytes, offset, length);
            if (batch.length() >= BATCH_BYTES) {
                drain(batch, out);
            }
        });
        drain(batch, out);

        ChainPoint tip = new ChainPoint(state.globals().topoheight(), root, state.commitment());
        out.write(END_OF_RECORDS);
        out.write(PointBytes.of(tip));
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
