package dev.tosval.core.internal.ledger;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.state.Multisig;
import java.util.stream.IntStream;

/**
 * A record of {@link Tables#MULTISIGS}, laid out as the payload that set it.
 *
 * <pre>
 * | u8 threshold | u8 n | n keys |
 * </pre>
 */
public final class MultisigRecord {
    private static final int PARTICIPANTS_OFFSET = 2;

    private MultisigRecord() {}

    public static int threshold(Row row) {
        return row.getU8(0);
    }

    public static int participantCount(Row row) {
        return row.getU8(1);
    }

    public static Bytes32 participant(Row row, int id, MutableBytes32 into) {
        return into.set(row.bytes(), PARTICIPANTS_OFFSET + id * Bytes32.LENGTH);
    }

    public static Multisig read(Row row) {
        return new Multisig(
                threshold(row),
                IntStream.range(0, participantCount(row))
                        .mapToObj(id -> participant(row, id, new MutableBytes32()))
                        .toList());
    }

    public static void write(Row row, Multisig multisig) {
        int count = multisig.participants().size();
        row.resize(PARTICIPANTS_OFFSET + count * Bytes32.LENGTH);
        row.putU8(0, multisig.threshold());
        row.putU8(1, count);
        for (int id = 0; id < count; id++) {
            row.putBytes32(
                    PARTICIPANTS_OFFSET + id * Bytes32.LENGTH,
                    multisig.participants().get(id));
        }
    }
}
