package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Generator;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import dev.tosval.core.internal.crypto.curve.Scalar;
import dev.tosval.core.internal.crypto.curve.VartimeMultiplier;
import java.util.Arrays;

/** Verifies one signature at a time. It runs on any JVM, and the vector kernel is tested against it. */
public final class ScalarKernel implements SignatureKernel {
    private final Ristretto ristretto = new Ristretto();
    private final Generator generator = new Generator();
    private final VartimeMultiplier timesE = new VartimeMultiplier();
    private final Sha3 sha3 = new Sha3();
    private final Scalar challenge = new Scalar();
    private final Point sH = new Point();
    private final Point a = new Point();
    private final Point r = new Point();
    private final byte[] e = new byte[Scalar.LENGTH];
    private final byte[] encodedA = new byte[Ristretto.LENGTH];
    private final byte[] encodedR = new byte[Ristretto.LENGTH];
    private final byte[] expectedE = new byte[Scalar.LENGTH];

    @Override
    public void verify(SignatureBatch batch) {
        for (int i = 0; i < batch.size(); i++) {
            verify(batch.entry(i));
        }
    }

    @Override
    public int scan(SignatureBatch batch) {
        for (int i = 0; i < batch.size(); i++) {
            SignatureBatch.Entry entry = batch.entry(i);
            if (i == 0) {
                takeSignature(entry.signature, entry.signatureOffset);
            }
            entry.result = tryKey(entry.key, entry.message, entry.messageOffset, entry.messageLength);
            if (entry.result == KeyCheck.VALID) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public boolean isPoint(Bytes32 key) {
        key.writeTo(encodedA, 0);
        return ristretto.decodeVartime(a, encodedA);
    }

    @Override
    public KeyCheck verify(Bytes32 key, byte[] message, int offset, int length, byte[] signature, int signatureOffset) {
        takeSignature(signature, signatureOffset);
        return tryKey(key, message, offset, length);
    }

    void verify(SignatureBatch.Entry entry) {
        takeSignature(entry.signature, entry.signatureOffset);
        entry.result = tryKey(entry.key, entry.message, entry.messageOffset, entry.messageLength);
    }

    private void takeSignature(byte[] signature, int offset) {
        generator.multiply(sH, signature, offset);
        System.arraycopy(signature, offset + Scalar.LENGTH, e, 0, Scalar.LENGTH);
        timesE.setScalar(e, 0);
    }

    private KeyCheck tryKey(Bytes32 key, byte[] message, int offset, int length) {
        if (!isPoint(key)) {
            return KeyCheck.NOT_A_POINT;
        }
        timesE.subtractMultiple(r.set(sH), a);
        ristretto.encode(r, encodedR);
        sha3.update(encodedA).update(message, offset, length).update(encodedR);
        challenge.read(sha3.digest(), 0, Sha3.LENGTH).write(expectedE, 0);
        return Arrays.equals(expectedE, e) ? KeyCheck.VALID : KeyCheck.INVALID;
    }
}
