package dev.tosval.core.internal.proof;

import static dev.tosval.core.internal.crypto.curve.PublicScalar.MINUS_ONE;
import static dev.tosval.core.internal.crypto.curve.PublicScalar.ONE;
import static dev.tosval.core.internal.crypto.curve.PublicScalar.ZERO;
import static dev.tosval.core.internal.proof.Generators.G;
import static dev.tosval.core.internal.proof.Generators.G_VECTOR;
import static dev.tosval.core.internal.proof.Generators.H;
import static dev.tosval.core.internal.proof.Generators.H_VECTOR;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.PrivacyPayloads;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import dev.tosval.core.internal.crypto.curve.Scalar;
import dev.tosval.core.internal.crypto.curve.Terms;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.keys.PrivateKey;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Proves Unos for tests that need histories the vectors lack, such as long chains of receipts and spends. Its proofs are
 * valid but hide nothing. It is in this package for the transcript and the generators.
 */
public final class TestProver {
    public static final long FEE = 10_000_000;

    private final Random random;
    private final PointKernel kernel;
    private Transcript transcript = Transcript.named("");

    /** A signed Uno, what it takes from its source, and what it gives each receiver. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Uno(byte[] bytes, Ciphertext spent, List<Ciphertext> receipts) {}

    public TestProver(long seed, PointKernel kernel) {
        random = new Random(seed);
        this.kernel = kernel;
    }

    public Ciphertext encrypt(long amount, Bytes32 key) {
        PublicScalar r = secret();
        return ciphertext(commit(PublicScalar.of(amount), r), times(r, point(key.toArray())));
    }

    /** Sends 1 to each receiver, from a ciphertext that hides {@code balance}. */
    public Uno send(int chainId, PrivateKey key, long nonce, Ciphertext old, long balance, List<Bytes32> receivers) {
        AffinePoint source = point(key.publicKey().toArray());
        List<PublicScalar> blindings =
                Stream.generate(this::secret).limit(1 + receivers.size()).toList();
        Ciphertext spent = Ciphertext.ZERO;
        for (PublicScalar r : blindings.subList(1, blindings.size())) {
            spent = spent.plus(ciphertext(commit(ONE, r), times(r, source)));
        }
        long[] amounts = new long[blindings.size()];
        Arrays.fill(amounts, 1);
        amounts[0] = balance - receivers.size();

        transcript = Transcript.named("transaction-proof")
                .put("version", 1)
                .put("source_pubkey", key.publicKey().toArray())
                .put("fee", FEE)
                .put("fee_type", 0)
                .put("nonce", nonce);
        ByteArrayOutputStream section = new ByteArrayOutputStream();
        section.write(1);
        proveEquality(section, key, old, old.minus(spent), PublicScalar.of(amounts[0]), blindings.getFirst());
        List<PrivacyPayloads.Entry> entries = new ArrayList<>();
        List<Ciphertext> receipts = new ArrayList<>();
        for (Bytes32 receiver : receivers) {
            byte[] proof = proveValidity(source, receiver, blindings.get(1 + entries.size()));
            entries.add(new PrivacyPayloads.Entry(Transfer.of(Ledger.UNO, receiver, 0), proof));
            receipts.add(ciphertext(Arrays.copyOf(proof, 32), Arrays.copyOfRange(proof, 64, 96)));
        }
        section.writeBytes(ByteBuffer.allocate(2)
                .putShort((short) RangeProof.length(amounts.length))
                .array());
        proveRange(section, amounts, blindings);
        Payload payload = PrivacyPayloads.unoTransfers(entries, section.toByteArray());
        TransactionBuilder builder = new TransactionBuilder(chainId, key.publicKey(), payload);
        return new Uno(builder.nonce(nonce).fee(FEE).sign(key), spent, receipts);
    }

    private void proveEquality(
            ByteArrayOutputStream out,
            PrivateKey key,
            Ciphertext old,
            Ciphertext left,
            PublicScalar x,
            PublicScalar r) {
        PublicScalar yS = secret(), yX = secret(), yR = secret();
        transcript.separate("new-commitment-proof").put("new_source_commitment_asset", Ledger.UNO.toArray());
        put(out, "new_source_commitment", commit(x, r))
                .put("source_ct", old.toArray())
                .separate("equality-proof");
        put(out, "Y_0", times(yS, point(key.publicKey().toArray())));
        put(out, "Y_1", sum(terms(yX, G, yS, point(Arrays.copyOfRange(left.toArray(), 32, 64)))));
        PublicScalar c = put(out, "Y_2", commit(yX, yR)).draw("c");
        transcript.draw("w");
        out.writeBytes(bytes(c.mul(PublicScalar.read(key.toBytes(), 0)).add(yS)));
        out.writeBytes(bytes(c.mul(x).add(yX)));
        out.writeBytes(bytes(c.mul(r).add(yR)));
        out.writeBytes(Ledger.UNO.toArray());
    }

    private byte[] proveValidity(AffinePoint source, Bytes32 receiver, PublicScalar r) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AffinePoint destination = point(receiver.toArray());
        PublicScalar yX = secret(), yR = secret();
        transcript.separate("transfer-proof").put("dest_pubkey", receiver.toArray());
        put(out, "amount_commitment", commit(ONE, r));
        put(out, "amount_sender_handle", times(r, source));
        put(out, "amount_receiver_handle", times(r, destination)).separate("validity-proof");
        put(out, "Y_0", commit(yX, yR));
        put(out, "Y_1", times(yR, destination));
        PublicScalar c = put(out, "Y_2", times(yR, source)).draw("c");
        transcript.draw("w");
        out.writeBytes(bytes(c.mul(r).add(yR)));
        out.writeBytes(bytes(c.add(yX)));
        return out.toByteArray();
    }

    /** The vectors that would blind the bits are zero, so S, T_1 and T_2 are bare multiples of H. */
    private void proveRange(ByteArrayOutputStream out, long[] amounts, List<PublicScalar> blindings) {
        int m = Integer.highestOneBit(2 * amounts.length - 1);
        long[] padded = Arrays.copyOf(amounts, m);
        transcript.separate("rangeproof v1").put("n", 64).put("m", m);
        for (int p = 0; p < m; p++) {
            transcript.put("V", commit(PublicScalar.of(padded[p]), p < amounts.length ? blindings.get(p) : ZERO));
        }
        PublicScalar blind = secret();
        Terms bits = terms(ZERO, G, blind, H);
        for (int i = 0; i < 64 * m; i++) {
            boolean set = (padded[i / 64] >>> i & 1) == 1;
            bits.add(set ? ONE : MINUS_ONE, (set ? G_VECTOR : H_VECTOR).get(i));
        }
        put(out, "A", sum(bits));
        PublicScalar y = put(out, "S", times(blind, H)).draw("y");
        PublicScalar z = transcript.draw("z");
        put(out, "T_1", times(blind, H));
        PublicScalar x = put(out, "T_2", times(blind, H)).draw("x");

        PublicScalar[] l = new PublicScalar[64 * m], r = new PublicScalar[64 * m];
        PublicScalar t = ZERO, tBlinding = x.add(x.square()).mul(blind), yPower = ONE, zPower = z;
        for (int p = 0; p < m; p++) {
            zPower = zPower.mul(z);
            tBlinding = tBlinding.add(zPower.mul(p < amounts.length ? blindings.get(p) : ZERO));
            for (int q = 0, i = 64 * p; q < 64; q++, i++, yPower = yPower.mul(y)) {
                PublicScalar bit = PublicScalar.of(padded[p] >>> q & 1);
                l[i] = bit.sub(z);
                r[i] = yPower.mul(bit.sub(ONE).add(z)).add(zPower.mul(PublicScalar.of(1L << q)));
                t = t.add(l[i].mul(r[i]));
            }
        }
        put(out, "t_x", bytes(t));
        put(out, "t_x_blinding", bytes(tBlinding));
        PublicScalar w = put(out, "e_blinding", bytes(x.add(ONE).mul(blind))).draw("w");
        proveInnerProduct(out, l, r, inverse(y), w);
    }

    /** Folds the factors of the generators rather than the generators. */
    private void proveInnerProduct(
            ByteArrayOutputStream out, PublicScalar[] l, PublicScalar[] r, PublicScalar yInverse, PublicScalar w) {
        int n = l.length;
        PublicScalar[] g = Collections.nCopies(n, ONE).toArray(PublicScalar[]::new);
        PublicScalar[] h = Stream.iterate(ONE, yInverse::mul).limit(n).toArray(PublicScalar[]::new);
        transcript.separate("ipp v1").put("n", n);
        for (int half = n / 2; half > 0; half /= 2) {
            PublicScalar crossLeft = ZERO, crossRight = ZERO;
            for (int i = 0; i < half; i++) {
                crossLeft = crossLeft.add(l[i].mul(r[half + i]));
                crossRight = crossRight.add(l[half + i].mul(r[i]));
            }
            Terms left = terms(crossLeft.mul(w), G, ZERO, H), right = terms(crossRight.mul(w), G, ZERO, H);
            for (int i = 0; i < n; i++) {
                int partner = i % (2 * half) ^ half;
                (partner < half ? left : right).add(l[partner].mul(g[i]), G_VECTOR.get(i));
                (partner < half ? right : left).add(r[partner].mul(h[i]), H_VECTOR.get(i));
            }
            put(out, "L", sum(left));
            PublicScalar u = put(out, "R", sum(right)).draw("u"), uInverse = inverse(u);
            for (int i = 0; i < n; i++) {
                g[i] = g[i].mul((i & half) == 0 ? uInverse : u);
                h[i] = h[i].mul((i & half) == 0 ? u : uInverse);
            }
            for (int i = 0; i < half; i++) {
                l[i] = l[i].mul(u).add(l[half + i].mul(uInverse));
                r[i] = r[i].mul(uInverse).add(r[half + i].mul(u));
            }
        }
        out.writeBytes(bytes(l[0]));
        out.writeBytes(bytes(r[0]));
    }

    private Transcript put(ByteArrayOutputStream out, String label, byte[] bytes) {
        out.writeBytes(bytes);
        return transcript.put(label, bytes);
    }

    private PublicScalar secret() {
        return PublicScalar.of(random.nextLong(), random.nextLong()).square();
    }

    private byte[] commit(PublicScalar amount, PublicScalar blinding) {
        return sum(terms(amount, G, blinding, H));
    }

    private byte[] times(PublicScalar factor, AffinePoint point) {
        return sum(terms(factor, point, ZERO, H));
    }

    private static Terms terms(PublicScalar a, AffinePoint p, PublicScalar b, AffinePoint q) {
        Terms terms = new Terms();
        terms.add(a, p);
        terms.add(b, q);
        return terms;
    }

    private byte[] sum(Terms terms) {
        byte[] encoded = new byte[32];
        new Ristretto().encode(kernel.sum(terms), encoded);
        return encoded;
    }

    private AffinePoint point(byte[] encoded) {
        return kernel.decode(encoded, new int[] {0})[0];
    }

    private static Ciphertext ciphertext(byte[] c, byte[] d) {
        return Ciphertext.read(ByteBuffer.allocate(64).put(c).put(d).array(), 0);
    }

    private static PublicScalar inverse(PublicScalar x) {
        return PublicScalar.read(new Scalar().read(bytes(x), 0, 32).inverse().toBytes(), 0);
    }

    private static byte[] bytes(PublicScalar scalar) {
        long[] words = new long[PublicScalar.WORDS];
        scalar.write(words, 0);
        ByteBuffer bytes = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asLongBuffer().put(words);
        return bytes.array();
    }
}
