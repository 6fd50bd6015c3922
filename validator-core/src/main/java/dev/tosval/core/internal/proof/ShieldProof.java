package dev.tosval.core.internal.proof;

import static dev.tosval.core.internal.proof.Generators.G;
import static dev.tosval.core.internal.proof.Generators.H;

import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.proof.ProofFault.Kind;

/**
 * One entry of a Shield, with the proof that its ciphertext (C, Dr) hides the public amount under the destination Q.
 *
 * <pre>
 * | C | Dr | Y_H | Y_P | z |
 * </pre>
 */
final class ShieldProof {
    private final ProofFault fault;
    private final long amount;
    private final WirePoint destination;
    private final WirePoint commitment;
    private final WirePoint receiverHandle;
    private final WirePoint yH;
    private final WirePoint yP;
    private final PublicScalar z;

    ShieldProof(ProofReader in, EntryPlace place) {
        ProofFault format = new ProofFault(Kind.SHIELD_POINT, place.index());
        fault = new ProofFault(Kind.SHIELD, place.index());
        amount = place.amount();
        destination = in.at(place.destination()).point(format);
        commitment = in.at(place.commitment()).point(format);
        receiverHandle = in.point(format);
        yH = in.innerPoint(fault);
        yP = in.innerPoint(fault);
        z = in.scalar();
    }

    Ciphertext receipt() {
        return Ciphertext.of(commitment, receiverHandle);
    }

    /** z (H + Q) = c (C - amount G + Dr) + Y_H + Y_P. The node checks this one equation, not its two halves. */
    Equation equation() {
        PublicScalar c = Transcript.named("shield_commitment_proof")
                .separate("shield-commitment-proof")
                .put("Y_H", yH)
                .put("Y_P", yP)
                .draw("c");
        return new Equation(fault)
                .plus(z, H)
                .plus(z, destination)
                .minus(c, commitment)
                .plus(c.mul(PublicScalar.of(amount)), G)
                .minus(c, receiverHandle)
                .minus(yH)
                .minus(yP);
    }
}
