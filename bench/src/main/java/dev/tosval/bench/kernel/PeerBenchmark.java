package dev.tosval.bench.kernel;

import static dev.tosval.bench.kernel.Signed.MESSAGE_BYTES;
import static dev.tosval.bench.kernel.Signed.require;

import cafe.cryptography.curve25519.CompressedRistretto;
import cafe.cryptography.curve25519.InvalidEncodingException;
import cafe.cryptography.curve25519.RistrettoElement;
import cafe.cryptography.curve25519.Scalar;
import dev.tosval.core.internal.crypto.curve.Generator;
import java.security.MessageDigest;
import java.util.Arrays;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Other libraries, one signature at a time and each with a key that they have to decode. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods
public class PeerBenchmark extends ShortOperation {
    private static final int SAMPLES = 64;

    private final Signed[] samples = Signed.samples(SAMPLES);
    private final byte[][] edKeys = new byte[SAMPLES][Ed25519.PUBLIC_KEY_SIZE];
    private final byte[][] edSignatures = new byte[SAMPLES][Ed25519.SIGNATURE_SIZE];
    private final MessageDigest sha3 = Signed.newSha3();
    private RistrettoElement h;
    private int turn;

    /** Apart from the rest, which run without the library. */
    @State(Scope.Thread)
    public static class Native {
        final Libsodium sodium =
                Libsodium.load().orElseThrow(() -> new IllegalStateException("libsodium is not installed"));
    }

    @Setup
    public void prepare() throws InvalidEncodingException {
        h = new CompressedRistretto(Generator.encoded()).decompress();
        for (int i = 0; i < SAMPLES; i++) {
            // The message's first bytes serve as the secret.
            byte[] message = samples[i].message();
            Ed25519.generatePublicKey(message, 0, edKeys[i], 0);
            Ed25519.sign(message, 0, message, 0, MESSAGE_BYTES, edSignatures[i], 0);
        }
    }

    @Benchmark
    public void libsodium(Native library) {
        require(library.sodium.verify(samples[next()]));
    }

    /** The node's formula on curve25519-elisabeth. */
    @Benchmark
    public void elisabeth() throws InvalidEncodingException {
        Signed signed = samples[next()];
        Scalar s = Scalar.fromCanonicalBytes(Arrays.copyOfRange(signed.signature(), 0, 32));
        Scalar e = Scalar.fromCanonicalBytes(Arrays.copyOfRange(signed.signature(), 32, 64));
        RistrettoElement key = new CompressedRistretto(signed.key().toArray()).decompress();
        byte[] commitment = h.multiply(s).subtract(key.multiply(e)).compress().toByteArray();
        require(Scalar.fromBytesModOrderWide(signed.challenge(sha3, commitment)).equals(e));
    }

    /** A different scheme on the same curve, since Bouncy Castle has no Ristretto255. */
    @Benchmark
    public void bouncyCastleEd25519() {
        int i = next();
        require(Ed25519.verify(edSignatures[i], 0, edKeys[i], 0, samples[i].message(), 0, MESSAGE_BYTES));
    }

    private int next() {
        turn = (turn + 1) % SAMPLES;
        return turn;
    }
}
