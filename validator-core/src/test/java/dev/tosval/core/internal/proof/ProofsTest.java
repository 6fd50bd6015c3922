package dev.tosval.core.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.crypto.CompiledLanes;
import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.ScalarPointKernel;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.crypto.curve.Terms;
import dev.tosval.core.internal.proof.ProofFault.Kind;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(CompiledLanes.class)
class ProofsTest {
    private static final Kernels VECTOR = Kernels.select(Kernels.Choice.VECTOR, 0);
    private static final List<ProofCheck> PLAIN = ProofCase.ALL.stream()
            .map(c -> new DirectProofs().of(c.tx()).check(c.old()))
            .toList();

    private static final class Answered implements ProofBatch.Claim {
        final Statement statement;
        final Ciphertext old;

        @Nullable
        ProofCheck check;

        Answered(ProofCase c, PointKernel kernel) {
            statement = Statement.read(c.tx(), kernel);
            old = c.old();
        }

        @Override
        public Statement statement() {
            return statement;
        }

        @Override
        public Ciphertext old() {
            return old;
        }

        @Override
        public boolean isOpen() {
            return check == null;
        }

        @Override
        public void settle(@Nullable ProofFault fault) {
            check = fault == null ? statement.passed(old) : ProofCheck.failed(fault);
        }
    }

    /** Counts the work that is asked of a kernel. */
    private static final class Counting implements PointKernel {
        final PointKernel kernel = VECTOR.newPointKernel();
        int decoded;
        int sums;

        @Override
        public @Nullable AffinePoint[] decode(byte[] bytes, int[] offsets) {
            decoded += offsets.length;
            return kernel.decode(bytes, offsets);
        }

        @Override
        public Point sum(Terms terms) {
            sums++;
            return kernel.sum(terms);
        }
    }

    @Test
    void plainVerifierGivesTheNodesVerdicts() {
        assertThat(PLAIN).hasSizeGreaterThan(300);
        for (int i = 0; i < PLAIN.size(); i++) {
            ProofCase c = ProofCase.ALL.get(i);
            assertThat(ProofCase.verdictOf(PLAIN.get(i))).as(c.name()).isEqualTo(c.verdict());
            if (c.verdict().equals("Accepted")) {
                assertThat(PLAIN.get(i).remainder()).as(c.name()).isEqualTo(c.after());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "uno/only/validity-Y_2-equation, VALIDITY, 0",
        "uno/only/last-of-three-entries, VALIDITY, 2",
        "unshield/only/equality-Y_1-equation, EQUALITY, 0",
        "uno/only/range-first-equation, RANGE, 0",
        "uno/only/range-second-equation, RANGE, 0",
        "uno/not-a-point/entry0.Dr, POINT, 0",
        "uno/range/padded-too-far, RANGE_LENGTH, 0",
        "shield/bad-proof-before-bad-point, SHIELD, 0",
        "shield/bad-point-before-bad-proof, SHIELD_POINT, 0"
    })
    void faultNamesTheProof(String name, Kind kind, int index) {
        assertThat(PLAIN.get(ProofCase.ALL.indexOf(ProofCase.named(name))).fault())
                .isEqualTo(new ProofFault(kind, index));
    }

    @Test
    void batchOfGoodAndBadGivesThePlainAnswers() {
        assertThat(batch(ProofCase.ALL, VECTOR.newPointKernel())).isEqualTo(PLAIN);
    }

    @Test
    void errorsThatCancelUnweightedAreFoundByBothKernels() {
        List<ProofCase> cases = ProofCase.ALL.stream()
                .filter(c -> c.name().startsWith("batch/errors-cancel"))
                .toList();
        assertThat(cases).hasSize(10);
        for (PointKernel kernel : List.of(new ScalarPointKernel(), VECTOR.newPointKernel())) {
            for (int first = 0; first < cases.size(); first += 2) {
                assertThat(batch(cases.subList(first, first + 2), kernel)).noneMatch(check -> check.fault() == null);
            }
        }
    }

    @Test
    void goodProofsOfManySizesTakeOneSum() {
        List<ProofCase> good = ProofCase.ALL.stream()
                .filter(c -> c.verdict().equals("Accepted") && c.tx().length() < 2500)
                .flatMap(c -> Stream.of(c, c))
                .toList();
        Counting kernel = new Counting();
        assertThat(batch(good, kernel)).allMatch(check -> check.fault() == null);
        assertThat(kernel.sums).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"uno/only/equality-Y_0-equation", "uno/only/range-second-equation", "shield/wrong-amount"})
    void nothingButBadProofsTakeFewMoreSumsThanOneByOne(String name) {
        ProofCase bad = ProofCase.named(name);
        Counting alone = new Counting();
        for (Equation equation :
                Statement.read(bad.tx(), alone).equations(bad.old(), alone).list()) {
            if (!new EquationSum(alone).add(equation, PublicScalar.ONE).holds()) {
                break;
            }
        }
        Counting together = new Counting();
        assertThat(batch(Collections.nCopies(40, bad), together)).noneMatch(check -> check.fault() == null);
        assertThat(together.sums).isLessThan(2 * 40 * alone.sums);
    }

    @ParameterizedTest
    @ValueSource(strings = {"uno/range/one-pair-short", "unshield/range/padded-too-far"})
    void wrongLengthIsRefusedBeforeAnyArithmetic(String name) {
        Counting kernel = new Counting();
        assertThat(batch(List.of(ProofCase.named(name)), kernel))
                .containsExactly(ProofCheck.failed(new ProofFault(Kind.RANGE_LENGTH, 0)));
        assertThat(kernel.decoded + kernel.sums).isZero();
    }

    @Test
    void storedCiphertextThatIsNoPointFailsTheProof() {
        byte[] bytes = new byte[Ciphertext.LENGTH];
        bytes[Ciphertext.LENGTH / 2] = 1;
        Ciphertext broken = Ciphertext.read(bytes, 0);
        assertThat(broken.isValid()).isFalse();
        assertThat(new DirectProofs().of(ProofCase.named("uno/first").tx()).check(broken))
                .isEqualTo(ProofCheck.failed(new ProofFault(Kind.SOURCE, 0)));
    }

    private static List<ProofCheck> batch(List<ProofCase> cases, PointKernel kernel) {
        List<Answered> claims = cases.stream().map(c -> new Answered(c, kernel)).toList();
        new ProofBatch(kernel).check(claims);
        return claims.stream().map(claim -> Objects.requireNonNull(claim.check)).toList();
    }
}
