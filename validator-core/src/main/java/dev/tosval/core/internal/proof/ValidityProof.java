package dev.tosval.core.internal.proof;

import static dev.tosval.core.internal.proof.Generators.G;
import static dev.tosval.core.internal.proof.Generators.H;

import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.proof.ProofFault.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a Uno or an Unshield, with the proof that its commitment C and its handles share one secret.
 *
 * <pre>
 * | C | Ds | Dr, in a Uno only | Y_0 | Y_1 | Y_2 | z_r | z_x |
 * </pre>
 */
final class ValidityProof {
    final WirePoint commitment;
    final WirePoint senderHandle;

    private final ProofFault fault;
    private final WirePoint destination;
    private final @Nullable WirePoint receiverHandle;
    private final WirePoint y0;
    private final WirePoint y1;
    private final WirePoint y2;
    private final PublicScalar zR;
    private final PublicScalar zX;

    ValidityProof(ProofReader in, EntryPlace place, boolean uno) {
        ProofFault notAPoint = new ProofFault(Kind.POINT, place.index());
        fault = new ProofFault(Kind.VALIDITY, place.index());
        destination = in.at(place.destination()).point(notAPoint);
        commitment = in.at(place.commitment()).point(notAPoint);
        senderHandle = in.point(notAPoint);
        receiverHandle = uno ? in.point(notAPoint) : null;
        y0 = in.innerPoint(fault);
        y1 = in.innerPoint(fault);
        y2 = in.innerPoint(fault);
        zR = in.scalar();
        zX = in.scalar();
    }

    Ciphertext spent() {
        return Ciphertext.of(commitment, senderHandle);
    }

    void addReceipt(List<Ciphertext> receipts) {
        if (receiverHandle != null) {
            receipts.add(Ciphertext.of(commitment, receiverHandle));
        }
    }

    void addEquations(Transcript transcript, WirePoint source, List<Equation> equations) {
        transcript
                .separate("transfer-proof")
                .put("dest_pubkey", destination)
                .put("amount_commitment", commitment)
                .put("amount_sender_handle", senderHandle);
        if (receiverHandle != null) {
            transcript.put("amount_receiver_handle", receiverHandle);
        }
        PublicScalar c = transcript
                .separate("validity-proof")
                .put("Y_0", y0)
                .put("Y_1", y1)
                .put("Y_2", y2)
                .draw("c");
        transcript.draw("w"); // unused, but drawing changes the transcript

        equations.add(
                new Equation(fault).plus(zX, G).plus(zR, H).minus(c, commitment).minus(y0));
        if (receiverHandle != null) {
            equations.add(handleEquation(destination, c, receiverHandle, y1));
            equations.add(handleEquation(source, c, senderHandle, y2));
        } else {
            equations.add(handleEquation(source, c, senderHandle, y1));
            equations.add(handleEquation(destination, c, senderHandle, y2));
        }
    }

    /** z_r key = c handle + Y. */
    private Equation handleEquation(WirePoint key, PublicScalar c, WirePoint handle, WirePoint y) {
        return new Equation(fault).plus(zR, key).minus(c, handle).minus(y);
    }
}
