package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.proof.EqualityProof.Old;
import dev.tosval.core.internal.proof.ProofFault.Kind;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Uno or an Unshield: a validity proof for each entry, an equality proof for each source commitment, and one range
 * proof, all on one transcript.
 */
final class SpendStatement extends Statement {
    private static final ProofFault BAD_SOURCE = new ProofFault(Kind.SOURCE, 0);
    private static final ProofFault BAD_COMMITMENTS = new ProofFault(Kind.COMMITMENTS, 0);
    private static final int SOURCE_OFFSET = 2;
    private static final int MAX_SOURCE_COMMITMENTS = 2;

    private final boolean uno;
    private final long fee;
    private final int feeType;
    private final long nonce;
    private final WirePoint source;
    private final List<ValidityProof> entries = new ArrayList<>();
    private final List<EqualityProof> sourceCommitments = new ArrayList<>();
    private final RangeProof range;

    // Filled once the points are decoded, before anybody else sees this.
    private final List<Ciphertext> receipts = new ArrayList<>();
    private Ciphertext spent = Ciphertext.ZERO;

    private SpendStatement(TransactionView tx, ProofReader in, List<EntryPlace> places, int section, int count) {
        uno = tx.type() == TransactionTypes.UNO_TRANSFERS;
        fee = tx.fee();
        feeType = tx.feeType();
        nonce = tx.nonce();
        source = in.at(SOURCE_OFFSET).point(BAD_SOURCE);
        for (EntryPlace place : places) {
            entries.add(new ValidityProof(in, place, uno));
        }
        in.at(section + 1);
        for (int i = 0; i < count; i++) {
            sourceCommitments.add(new EqualityProof(in, i));
        }
        range = new RangeProof(in.at(rangeLengthOffset(section, count) + Short.BYTES), count + places.size());
    }

    static Statement readOrRefuse(TransactionView tx, PointKernel kernel) {
        byte[] bytes = tx.toArray();
        int section = tx.privacyOffset() - tx.offset();
        int count = BigEndian.getU8(bytes, section);
        if (count == 0 || count > MAX_SOURCE_COMMITMENTS) {
            return new Refused(BAD_COMMITMENTS);
        }
        List<EntryPlace> places = EntryPlace.allOf(tx);
        if (BigEndian.getU16(bytes, rangeLengthOffset(section, count)) != RangeProof.length(count + places.size())) {
            return new Refused(new ProofFault(Kind.RANGE_LENGTH, 0));
        }
        ProofReader in = new ProofReader(bytes);
        SpendStatement statement = new SpendStatement(tx, in, places, section, count);
        ProofFault fault = statement.sourceCommitments.stream().anyMatch(EqualityProof::isForUno)
                ? in.decodePoints(kernel)
                : BAD_COMMITMENTS;
        return fault == null ? statement.withCiphertexts() : new Refused(fault);
    }

    private static int rangeLengthOffset(int section, int sourceCommitments) {
        return section + 1 + sourceCommitments * EqualityProof.LENGTH;
    }

    private SpendStatement withCiphertexts() {
        for (ValidityProof entry : entries) {
            spent = spent.plus(entry.spent());
            entry.addReceipt(receipts);
        }
        return this;
    }

    @Override
    public boolean isWellFormed() {
        return true;
    }

    @Override
    public Ciphertext spent() {
        return spent;
    }

    @Override
    public List<Ciphertext> receipts() {
        return Collections.unmodifiableList(receipts);
    }

    @Override
    public int size() {
        return 32 + 7 * entries.size();
    }

    @Override
    Equations equations(Ciphertext ciphertext, PointKernel kernel) {
        @Nullable AffinePoint[] halves = ciphertext.halves(kernel);
        AffinePoint c = halves[0];
        AffinePoint d = halves[1];
        if (c == null || d == null) {
            return Equations.failing(BAD_SOURCE);
        }
        Old old = new Old(ciphertext, c, d);
        Transcript transcript = Transcript.named("transaction-proof")
                .put("version", 1)
                .put("source_pubkey", source)
                .put("fee", fee)
                .put("fee_type", feeType)
                .put("nonce", nonce);
        List<Equation> equations = new ArrayList<>();
        if (uno) {
            addEquality(transcript, old, equations);
            addValidity(transcript, equations);
        } else {
            addValidity(transcript, equations);
            addEquality(transcript, old, equations);
        }
        List<WirePoint> commitments = new ArrayList<>();
        sourceCommitments.forEach(proof -> commitments.add(proof.commitment));
        entries.forEach(proof -> commitments.add(proof.commitment));
        range.addEquations(transcript, commitments, equations);
        return new Equations(equations, null);
    }

    @Override
    ProofCheck passed(Ciphertext old) {
        return new ProofCheck(null, old.minus(spent), receipts());
    }

    private void addValidity(Transcript transcript, List<Equation> equations) {
        for (ValidityProof entry : entries) {
            entry.addEquations(transcript, source, equations);
        }
    }

    /** For TOS the old ciphertext is zero, and only an Unshield's entries are taken from it. */
    private void addEquality(Transcript transcript, Old old, List<Equation> equations) {
        for (EqualityProof proof : sourceCommitments) {
            equations.add(
                    proof.isForUno()
                            ? proof.equation(transcript, source, old, entries)
                            : proof.equation(transcript, source, Old.ZERO, uno ? List.of() : entries));
        }
    }
}
