package dev.tosval.core.internal.escrow;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Arbitration;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.OptionalInt;

/**
 * An escrow's terms, in a create payload and in a record alike. They come in two parts, since the payload has the amount
 * between them.
 *
 * <pre>
 * | task id | payee |
 * conditions:  | asset | u64 timeout | u64 window | u16 deposit bps | bool optimistic | arbitration? |
 * arbitration: | u8 mode | u16 n | n keys | u8 threshold? | u64 fee | bool appeal |
 * </pre>
 */
final class TermsFormat {
    private static final int MAX_LIST_LENGTH = 1024;

    private TermsFormat() {}

    static EscrowTerms readConditions(WireReader in, String taskId, Bytes32 payee) {
        return new EscrowTerms(
                taskId,
                payee,
                in.bytes32(),
                in.u64(),
                in.u64(),
                in.u16(),
                in.bool(),
                Fields.optional(in, TermsFormat::readArbitration));
    }

    static int listLength(WireReader in) {
        int length = in.u16();
        in.require(length <= MAX_LIST_LENGTH, "a list has more than 1024 items");
        return length;
    }

    private static Arbitration readArbitration(WireReader in) {
        return new Arbitration(
                readMode(in),
                Fields.items(in, listLength(in), WireReader::bytes32),
                in.bool() ? OptionalInt.of(in.u8()) : OptionalInt.empty(),
                in.u64(),
                in.bool());
    }

    private static Arbitration.Mode readMode(WireReader in) {
        int code = in.u8();
        for (Arbitration.Mode mode : Arbitration.Mode.values()) {
            if (mode.code() == code) {
                return mode;
            }
        }
        in.fail("the arbitration mode is unknown");
        return Arbitration.Mode.NONE;
    }

    static WireWriter writeTaskAndPayee(WireWriter out, EscrowTerms terms) {
        return Fields.shortText(out, terms.taskId(), "the task id").bytes32(terms.payee());
    }

    static void writeConditions(WireWriter out, EscrowTerms terms) {
        out.bytes32(terms.asset())
                .u64(terms.timeoutBlocks())
                .u64(terms.challengeWindow())
                .u16(terms.challengeDepositBps())
                .bool(terms.optimisticRelease());
        Fields.optional(out, terms.arbitration(), arbitration -> writeArbitration(out, arbitration));
    }

    private static void writeArbitration(WireWriter out, Arbitration arbitration) {
        Fields.require(arbitration.arbiters().size() <= MAX_LIST_LENGTH, "there are more than 1024 arbiters");
        out.u8(arbitration.mode().code()).u16(arbitration.arbiters().size());
        arbitration.arbiters().forEach(out::bytes32);
        out.bool(arbitration.threshold().isPresent());
        arbitration.threshold().ifPresent(out::u8);
        out.u64(arbitration.feeAmount()).bool(arbitration.allowAppeal());
    }
}
