package dev.tosval.core.internal.escrow;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.operation.Operation;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The five escrow payloads. A text has a u8 length, a list a u16 count, and {@code x?} a flag before it.
 *
 * <pre>
 * 24 create:    | task id | payee | u64 amount | conditions ({@link TermsFormat}) | metadata bytes? |
 * 25 deposit:   | escrow id | u64 amount |
 * 26 release:   | escrow id | u64 amount | completion proof? |
 * 27 refund:    | escrow id | u64 amount | reason? |
 * 28 challenge: | escrow id | reason | evidence? | u64 deposit |
 * </pre>
 */
public sealed interface EscrowOperation extends Operation {
    int CREATE = 24;
    int DEPOSIT = 25;
    int RELEASE = 26;
    int REFUND = 27;
    int CHALLENGE = 28;

    static EscrowOperation of(TransactionView tx) {
        return read(tx.type(), tx.payload(new WireReader()));
    }

    /** Reads a payload, which means nothing if the reader fails. */
    static EscrowOperation read(int type, WireReader in) {
        return switch (type) {
            case CREATE -> Create.read(in);
            case DEPOSIT -> new Deposit(in.bytes32(), in.u64());
            case RELEASE -> new Release(in.bytes32(), in.u64(), Fields.optional(in, WireReader::bytes32));
            case REFUND -> new Refund(in.bytes32(), in.u64(), Fields.optional(in, Fields::shortText));
            case CHALLENGE ->
                new Challenge(in.bytes32(), Fields.shortText(in), Fields.optional(in, WireReader::bytes32), in.u64());
            default -> throw new IllegalArgumentException("type " + type + " is not an escrow payload");
        };
    }

    /** Returns the id of the escrow that a transaction with this payload is about. */
    default Bytes32 escrowId(TransactionView tx) {
        return this instanceof OnEscrow operation ? operation.escrowId() : tx.hash();
    }

    /** An operation on an escrow that must exist. */
    sealed interface OnEscrow extends EscrowOperation {
        Bytes32 escrowId();
    }

    /** The metadata is in hex. */
    record Create(EscrowTerms terms, long amount, Optional<String> metadata) implements EscrowOperation {
        private static Create read(WireReader in) {
            String taskId = Fields.shortText(in);
            Bytes32 payee = in.bytes32();
            long amount = in.u64();
            EscrowTerms terms = TermsFormat.readConditions(in, taskId, payee);
            return new Create(terms, amount, Fields.optional(in, _ -> Fields.hex(in, TermsFormat.listLength(in))));
        }

        @Override
        public int type() {
            return CREATE;
        }

        @Override
        public void write(WireWriter out) {
            TermsFormat.writeTaskAndPayee(out, terms).u64(amount);
            TermsFormat.writeConditions(out, terms);
            Fields.optional(
                    out,
                    metadata.map(HexFormat.of()::parseHex),
                    bytes -> out.u16(bytes.length).bytes(bytes));
        }
    }

    record Deposit(Bytes32 escrowId, long amount) implements OnEscrow {
        @Override
        public int type() {
            return DEPOSIT;
        }

        @Override
        public void write(WireWriter out) {
            out.bytes32(escrowId).u64(amount);
        }
    }

    record Release(Bytes32 escrowId, long amount, Optional<Bytes32> completionProof) implements OnEscrow {
        @Override
        public int type() {
            return RELEASE;
        }

        @Override
        public void write(WireWriter out) {
            Fields.optional(out.bytes32(escrowId).u64(amount), completionProof, out::bytes32);
        }
    }

    record Refund(Bytes32 escrowId, long amount, Optional<String> reason) implements OnEscrow {
        @Override
        public int type() {
            return REFUND;
        }

        @Override
        public void write(WireWriter out) {
            Fields.optional(
                    out.bytes32(escrowId).u64(amount), reason, text -> Fields.shortText(out, text, "the reason"));
        }
    }

    record Challenge(Bytes32 escrowId, String reason, Optional<Bytes32> evidence, long deposit) implements OnEscrow {
        @Override
        public int type() {
            return CHALLENGE;
        }

        @Override
        public void write(WireWriter out) {
            Fields.shortText(out.bytes32(escrowId), reason, "the reason");
            Fields.optional(out, evidence, out::bytes32).u64(deposit);
        }
    }
}
