package dev.tosval.ledger.verify;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StoreException;
import dev.tosval.history.internal.records.follow.FollowedState;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a verification keeps in its store, so that a resumed one forgets nothing. Notes are written with their block, and
 * are taken back with it. Each starts with a version byte.
 */
final class Notes {
    private static final int VERSION = 1;

    // The notes' numbers. The last two are those of the first in a series.
    private static final long ORIGIN = 0;
    private static final long POSITION = 1;
    private static final long TOTALS = 2;
    private static final long DIFFERENCES = 1L << 32;
    private static final long LOSSES = 2L << 32;

    /** Where the verification began, and what was not known there. */
    record Origin(Bytes32 firstBlock, long start, boolean hasCiphertexts, Set<Bytes32> guessedAgents) {}

    /**
     * Where it stands.
     *
     * @param top the ledger's last block then
     * @param stable the ledger's stable topoheight then
     * @param marks how many executed marks the blocks so far account for
     */
    record Position(Bytes32 block, Bytes32 top, long stable, long marks) {}

    /** A difference, and whether the ledger's value that was taken for it is still in force. */
    record Kept(Difference difference, boolean inForce) {}

    private interface Writer {
        void write(DataOutput out) throws IOException;
    }

    private interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    private final FollowedState state;

    Notes(FollowedState state) {
        this.state = state;
    }

    Optional<Origin> origin() {
        return read(ORIGIN, in -> new Origin(hash(in), in.readLong(), in.readBoolean(), Set.copyOf(hashes(in))));
    }

    void put(Origin origin) {
        write(ORIGIN, out -> {
            out.write(origin.firstBlock().toArray());
            out.writeLong(origin.start());
            out.writeBoolean(origin.hasCiphertexts());
            writeHashes(out, origin.guessedAgents());
        });
    }

    Optional<Position> position() {
        return read(POSITION, in -> new Position(hash(in), hash(in), in.readLong(), in.readLong()));
    }

    void put(Position position) {
        write(POSITION, out -> {
            out.write(position.block().toArray());
            out.write(position.top().toArray());
            out.writeLong(position.stable());
            out.writeLong(position.marks());
        });
    }

    Totals totals() {
        return read(TOTALS, Totals::read).orElseGet(Totals::new);
    }

    void put(Totals totals) {
        write(TOTALS, totals::write);
    }

    List<Kept> differences() {
        return series(DIFFERENCES, in -> {
            long topoheight = in.readLong();
            Difference.Subject subject = new Difference.Subject(optionalHash(in), in.readUTF(), hash(in));
            return new Kept(
                    new Difference(topoheight, subject, value(in), value(in), hashes(in), in.readUTF()),
                    in.readBoolean());
        });
    }

    void put(int index, Kept kept) {
        Difference difference = kept.difference();
        write(DIFFERENCES + index, out -> {
            out.writeLong(difference.topoheight());
            writeOptionalHash(out, difference.subject().address());
            out.writeUTF(difference.subject().field());
            out.write(difference.subject().asset().toArray());
            writeValue(out, difference.ledger());
            writeValue(out, difference.replay());
            writeHashes(out, difference.transactions());
            out.writeUTF(difference.cause());
            out.writeBoolean(kept.inForce());
        });
    }

    List<Loss> losses() {
        return series(
                LOSSES,
                in -> new Loss(
                        in.readLong(),
                        Loss.Kind.valueOf(in.readUTF()),
                        hash(in),
                        hash(in),
                        in.readLong(),
                        optionalHash(in),
                        in.readUTF()));
    }

    void put(int index, Loss loss) {
        write(LOSSES + index, out -> {
            out.writeLong(loss.topoheight());
            out.writeUTF(loss.kind().name());
            out.write(loss.address().toArray());
            out.write(loss.asset().toArray());
            out.writeLong(loss.amount());
            writeOptionalHash(out, loss.transaction());
            out.writeUTF(loss.reason());
        });
    }

    private <T> List<T> series(long first, Reader<T> reader) {
        List<T> items = new ArrayList<>();
        for (Optional<T> item = read(first, reader); item.isPresent(); item = read(first + items.size(), reader)) {
            items.add(item.get());
        }
        return items;
    }

    private <T> Optional<T> read(long number, Reader<T> reader) {
        return state.note(number).map(bytes -> {
            try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
                if (in.readByte() != VERSION) {
                    throw new StoreException("the store was written by a newer release of verify; upgrade tosval");
                }
                return reader.read(in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private void write(long number, Writer writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
            writer.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        state.setNote(number, bytes.toByteArray());
    }

    private static Bytes32 hash(DataInput in) throws IOException {
        byte[] bytes = new byte[Bytes32.LENGTH];
        in.readFully(bytes);
        return Bytes32.of(bytes);
    }

    private static List<Bytes32> hashes(DataInput in) throws IOException {
        List<Bytes32> hashes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            hashes.add(hash(in));
        }
        return hashes;
    }

    private static void writeHashes(DataOutput out, Collection<Bytes32> hashes) throws IOException {
        out.writeInt(hashes.size());
        for (Bytes32 hash : hashes) {
            out.write(hash.toArray());
        }
    }

    private static @Nullable Bytes32 optionalHash(DataInput in) throws IOException {
        return hashes(in).stream().findFirst().orElse(null);
    }

    private static void writeOptionalHash(DataOutput out, @Nullable Bytes32 hash) throws IOException {
        writeHashes(out, hash == null ? List.of() : List.of(hash));
    }

    private static @Nullable Object value(DataInput in) throws IOException {
        return switch (in.readByte()) {
            case 'n' -> in.readLong();
            case 'b' -> in.readBoolean();
            case 't' -> in.readUTF();
            default -> null;
        };
    }

    private static void writeValue(DataOutput out, @Nullable Object value) throws IOException {
        switch (value) {
            case null -> out.writeByte('-');
            case Long number -> {
                out.writeByte('n');
                out.writeLong(number);
            }
            case Boolean flag -> {
                out.writeByte('b');
                out.writeBoolean(flag);
            }
            default -> {
                out.writeByte('t');
                out.writeUTF(value.toString());
            }
        }
    }
}
