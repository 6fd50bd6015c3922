package dev.tosval.core.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownAnswersTest {
    @Test
    void transcriptDrawsTheNodesChallenges() {
        Transcript transcript = Transcript.named("test").put("n", 1);
        assertThat(hex(transcript.draw("c")))
                .isEqualTo("11436383b483d6db61435f82f30ef35c9a90188f064e85dae4fe8a21db2b740a");
        assertThat(hex(transcript.put("x", new byte[200]).draw("c")))
                .isEqualTo("c6a9ac6d1338ac87f7641dd193f1207c3d9fddcb63aa12e52869d10e7678cf06");
    }

    @ParameterizedTest
    @CsvSource({
        "0, fc3b25801422672a6a8d3adb5d8457d4301fe92324b4fc56ae934c8713ddfe2d, ba698f6dd08c501e32b55d2ee7259f60",
        "1, ae817fdef62f713d, acf2d2b95428fac9",
        "64, 0eeebec183d151de, c4d0c6aa6c07db20",
        "127, 0e03f8c88adc4c00, 5c7940f0ded93ece"
    })
    void generatorsAreTheNodes(int index, String g, String h) {
        assertThat(hex(Generators.G_VECTOR.get(index))).startsWith(g);
        assertThat(hex(Generators.H_VECTOR.get(index))).startsWith(h);
    }

    @ParameterizedTest
    @CsvSource({"uno/first, d6fe966fa431e839, ec2b9898c76f8999", "unshield/first, c6b35f7247fda801, fe11d3b2a3637783"})
    void spendingLeavesTheNodesCiphertext(String name, String c, String d) {
        ProofCase spend = ProofCase.named(name);
        String remainder =
                new DirectProofs().of(spend.tx()).check(spend.old()).remainder().toString();
        assertThat(remainder).startsWith(c);
        assertThat(remainder.substring(64)).startsWith(d);
    }

    @Test
    void receiptAddsUpToTheNodesCiphertext() {
        ProofCase shield = ProofCase.named("shield/first");
        Ciphertext receipt = new DirectProofs()
                .of(shield.tx())
                .check(shield.old())
                .receipts()
                .getFirst();
        Ciphertext sum = shield.old().plus(receipt);
        assertThat(sum.toString()).startsWith("b8273c09cb55ddef").contains("6621ce5566dceb10");
        assertThat(sum.minus(receipt)).isEqualTo(shield.old());
        assertThat(sum.minus(sum).isZero()).isTrue();
    }

    private static String hex(PublicScalar scalar) {
        long[] words = new long[PublicScalar.WORDS];
        scalar.write(words, 0);
        ByteBuffer bytes = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asLongBuffer().put(words);
        return HexFormat.of().formatHex(bytes.array());
    }

    private static String hex(AffinePoint point) {
        byte[] bytes = new byte[32];
        new Ristretto().encode(new Point().add(point), bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
