package dev.tosval.core.internal.proof;

import static dev.tosval.core.internal.proof.Generators.G;
import static dev.tosval.core.internal.proof.Generators.H;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.proof.ProofFault.Kind;
import java.util.List;

/**
 * A source commitment N, with the proof that it hides the same amount as (C', D'), the ciphertext that the source is left
 * with.
 *
 * <pre>
 * | N | Y_0 | Y_1 | Y_2 | z_s | z_x | z_r | asset |
 * </pre>
 */
final class EqualityProof {
    static final int LENGTH = 8 * Bytes32.LENGTH;

    private static final Bytes32 UNO = new MutableBytes32().set(0, 0, 0, 1).copy();

    final WirePoint commitment;

    private final ProofFault fault;
    private final WirePoint y0;
    private final WirePoint y1;
    private final WirePoint y2;
    private final PublicScalar zS;
    private final PublicScalar zX;
    private final PublicScalar zR;
    private final Bytes32 asset;

    /** A ciphertext before the transaction, in bytes and as its points. */
    record Old(Ciphertext ciphertext, AffinePoint c, AffinePoint d) {
        static final Old ZERO = new Old(Ciphertext.ZERO, AffinePoint.IDENTITY, AffinePoint.IDENTITY);
    }

    EqualityProof(ProofReader in, int index) {
        fault = new ProofFault(Kind.EQUALITY, index);
        commitment = in.point(fault);
        y0 = in.innerPoint(fault);
        y1 = in.innerPoint(fault);
        y2 = in.innerPoint(fault);
        zS = in.scalar();
        zX = in.scalar();
        zR = in.scalar();
        asset = in.asset();
    }

    boolean isForUno() {
        return asset.equals(UNO);
    }

    /**
     * (z_s P - c H - Y_0) + w (z_x G + z_s D' - c C' - Y_1) + w^2 (z_x G + z_r H - c N - Y_2) = 0, where (C', D') is the
     * old ciphertext less what the entries spend.
     */
    Equation equation(Transcript transcript, WirePoint source, Old old, List<ValidityProof> spending) {
        PublicScalar c = transcript
                .separate("new-commitment-proof")
                .put("new_source_commitment_asset", asset.toArray())
                .put("new_source_commitment", commitment)
                .put("source_ct", old.ciphertext.toArray())
                .separate("equality-proof")
                .put("Y_0", y0)
                .put("Y_1", y1)
                .put("Y_2", y2)
                .draw("c");
        PublicScalar w =
                transcript.copy().put("z_s", zS).put("z_x", zX).put("z_r", zR).draw("w");
        transcript.draw("w"); // unused, but drawing changes the transcript

        PublicScalar ww = w.square();
        PublicScalar ofHandle = w.mul(zS);
        PublicScalar ofCommitment = w.mul(c);
        Equation equation = new Equation(fault)
                .plus(zS, source)
                .plus(ww.mul(zR).sub(c), H)
                .plus(w.add(ww).mul(zX), G)
                .plus(ofHandle, old.d)
                .minus(ofCommitment, old.c)
                .minus(ww.mul(c), commitment)
                .minus(y0)
                .minus(w, y1)
                .minus(ww, y2);
        for (ValidityProof entry : spending) {
            equation.minus(ofHandle, entry.senderHandle).plus(ofCommitment, entry.commitment);
        }
        return equation;
    }
}
