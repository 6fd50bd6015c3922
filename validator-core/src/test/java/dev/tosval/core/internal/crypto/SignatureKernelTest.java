package dev.tosval.core.internal.crypto;

import static dev.tosval.core.internal.crypto.SignedCase.OFFSET;
import static dev.tosval.core.internal.crypto.SignedCase.assertVerdicts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One contract, met by the scalar kernel and by the compiled vector kernel with and without key tables. */
class SignatureKernelTest {
    private static final List<SignedCase> MIXED = SignedCase.mixed(new Random(5), 130);

    abstract static class Contract {
        final Random random = new Random(6);
        final Kernels kernels;
        final SignatureKernel kernel;

        Contract(Kernels.Choice choice, long cacheBytes) {
            kernels = Kernels.select(choice, cacheBytes);
            kernel = kernels.newKernel();
        }

        @AfterEach
        void close() {
            kernels.close();
        }

        @Test
        void shouldJudgeEveryEdgeInEveryLaneAndAtEveryBatchSize() {
            for (int size = 0; size <= 34; size++) {
                assertVerdicts(kernel, MIXED.subList(size, 2 * size));
            }
        }

        @Test
        void shouldJudgeBatchesLargerThanARound() {
            assertVerdicts(
                    kernel,
                    random.ints(1100, 0, MIXED.size()).mapToObj(MIXED::get).toList());
        }

        @Test
        void shouldHashMessagesOfEveryLengthAroundABlockAndOfAMegabyte() {
            assertVerdicts(
                    kernel,
                    IntStream.concat(IntStream.range(0, 160), IntStream.of(1 << 20))
                            .mapToObj(length -> SignedCase.valid(random, BigInteger.TEN, BigInteger.TWO, length))
                            .toList());
        }

        @Test
        void shouldJudgeSingleSignaturesAndKeys() {
            for (SignedCase c : MIXED.subList(0, 26)) {
                for (int sighting = 0; sighting < 10; sighting++) {
                    assertThat(kernel.verify(c.key(), c.padded(), OFFSET, c.length(), c.signature(), OFFSET))
                            .isEqualTo(c.expected());
                    assertThat(kernel.isPoint(c.key())).isEqualTo(c.expected() != KeyCheck.NOT_A_POINT);
                }
            }
        }

        @Test
        void shouldAgreeWithTheScalarDecoderOnRandomKeys() {
            ScalarKernel scalar = new ScalarKernel();
            byte[] bytes = new byte[32];
            List<SignedCase> cases = new ArrayList<>();
            for (int i = 0; i < 600; i++) {
                random.nextBytes(bytes);
                bytes[0] &= ~1;
                bytes[31] &= 0x7f;
                Bytes32 key = Bytes32.of(bytes);
                cases.add(MIXED.get(12).withKey(key, scalar.isPoint(key) ? KeyCheck.INVALID : KeyCheck.NOT_A_POINT));
            }
            assertVerdicts(kernel, cases);
        }

        @ParameterizedTest
        @CsvSource({"0, -1", "1, 0", "5, -1", "9, 8", "130, -1", "130, 0", "130, 77", "130, 129"})
        void shouldFindTheSignerInAScan(int keys, int signer) {
            SignedCase signed = SignedCase.valid(random);
            List<SignedCase> candidates = new ArrayList<>();
            for (SignedCase other : MIXED.subList(0, keys)) {
                KeyCheck outcome = other.expected() == KeyCheck.VALID ? KeyCheck.INVALID : other.expected();
                candidates.add(candidates.size() == signer ? signed : signed.withKey(other.key(), outcome));
            }
            for (int sighting = 0; sighting < 3; sighting++) {
                SignatureBatch batch = SignedCase.batchOf(candidates);

                assertThat(kernel.scan(batch)).isEqualTo(signer);
                if (signer < 0) {
                    SignedCase.assertResults(batch, candidates);
                }
            }
            assertVerdicts(kernel, MIXED.subList(0, 13));
        }
    }

    @Nested
    class OneAtATime extends Contract {
        OneAtATime() {
            super(Kernels.Choice.SCALAR, 0);
        }
    }

    @Nested
    @ExtendWith(CompiledLanes.class)
    class LanesWithoutTables extends Contract {
        LanesWithoutTables() {
            super(Kernels.Choice.VECTOR, 0);
        }

        @Test
        void shouldStayRightWhenThreadsKeepReplacingEachOthersTables() {
            try (Kernels tiny = Kernels.select(Kernels.Choice.VECTOR, 70_000)) {
                Stream.of(0, 1, 2, 3)
                        .map(seed ->
                                CompletableFuture.runAsync(() -> churn(tiny, seed), task -> new Thread(task).start()))
                        .toList()
                        .forEach(CompletableFuture::join);

                assertThat(tiny.tablesBuilt()).isGreaterThan(100);
                assertThat(tiny.cacheHits()).isGreaterThan(1000);
            }
        }

        /** Long runs of a few keys: while one thread reads their tables, the others age and replace them. */
        private static void churn(Kernels kernels, int seed) {
            Random random = new Random(seed);
            SignatureKernel kernel = kernels.newKernel();
            for (int i = 0; i < 100; i++) {
                int first = random.nextInt(MIXED.size() - 2);
                assertVerdicts(
                        kernel,
                        random.ints(100, first, first + 2).mapToObj(MIXED::get).toList());
            }
        }
    }

    @Nested
    @ExtendWith(CompiledLanes.class)
    class LanesWithTables extends Contract {
        LanesWithTables() {
            super(Kernels.Choice.AUTO, 1 << 24);
        }

        @Test
        void shouldUseTablesFromTheSecondSighting() {
            List<SignedCase> cases =
                    Stream.generate(() -> SignedCase.valid(random)).limit(16).toList();

            assertVerdicts(kernel, cases);
            assertThat(kernels.tablesBuilt()).isZero();
            assertVerdicts(kernel, cases);

            assertThat(kernels.tablesBuilt()).isEqualTo(16);
            assertThat(kernels.cacheHits()).isEqualTo(16);
            assertThat(kernels.cacheMisses()).isEqualTo(16);
        }

        @Test
        void shouldGiveAKeyThatKeepsSigningOneLargeTable() {
            List<SignedCase> cases =
                    Stream.generate(() -> SignedCase.valid(random)).limit(16).toList();

            for (int use = 1; use <= 140; use++) {
                assertVerdicts(kernel, cases);
                assertThat(kernels.tablesBuilt()).as("use %d", use).isEqualTo(use == 1 ? 0 : use <= 128 ? 16 : 32);
            }
            assertThat(kernels.cacheHits()).isEqualTo(139 * 16);
        }

        @Test
        void shouldAllocateNextToNothingOnceCompiled() {
            SignatureBatch batch = SignedCase.batchOf(MIXED);
            BatchHasher hasher = kernels.newHasher();
            MutableBytes32 hash = new MutableBytes32();
            LongSupplier allocated = Platform.allocationCounter();
            long least = Long.MAX_VALUE;
            try (Kernels uncached = Kernels.select(Kernels.Choice.VECTOR, 0)) {
                SignatureKernel cold = uncached.newKernel();
                for (int pass = 0; pass < 500 && least >= batch.size(); pass++) {
                    long before = allocated.getAsLong();
                    kernel.verify(batch);
                    cold.verify(batch);
                    hasher.add(MIXED.getFirst().padded(), 0, 100, hash);
                    hasher.flush();
                    least = Math.min(least, allocated.getAsLong() - before);
                }
            }
            assertThat(least).isLessThan(batch.size());
        }

        @Test
        void shouldRefuseToVerifyWhenClosed() {
            assertVerdicts(kernel, MIXED);
            kernels.close();

            assertThatThrownBy(() -> assertVerdicts(kernel, MIXED)).isInstanceOf(IllegalStateException.class);
        }
    }
}
