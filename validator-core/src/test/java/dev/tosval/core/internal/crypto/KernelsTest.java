package dev.tosval.core.internal.crypto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tosval.core.bytes.MutableBytes32;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsTest {
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    @ParameterizedTest
    @CsvSource({
        "-Dno.module, without --add-modules=jdk.incubator.vector, refused",
        VECTOR_MODULE + " -XX:-UseFMA, no fused multiply-add, refused",
        VECTOR_MODULE + " -XX:TieredStopAtLevel=1, (C2) is turned off, allowed",
        VECTOR_MODULE + " -Xint, (C2) is turned off, allowed"
    })
    @Timeout(120)
    void shouldFallBackWithAReasonWhenTheJvmIsUnsuitable(String flags, String reason, String forced)
            throws IOException {
        assumeTrue(Platform.vectorObstacle().isEmpty(), "this CPU is a reason of its own");

        assertThat(runInNewJvm(Probe.class, flags)).contains("scalar VALID", reason, "forcing is " + forced);
    }

    @Test
    @Timeout(120)
    @EnabledOnOs(architectures = {"amd64", "x86_64"})
    void shouldFallBackAtOnceWithoutAvx2() throws IOException {
        assumeTrue(Platform.vectorObstacle().isEmpty(), "this CPU is a reason of its own");

        assertThat(runInNewJvm(Probe.class, VECTOR_MODULE + " -XX:UseAVX=1")).contains("scalar VALID", "without AVX2");
    }

    @Test
    @Timeout(120)
    void shouldKeepItsVerdictsWhileSwitchingFromScalarToLanes() throws IOException {
        assumeTrue(Platform.vectorObstacle().isEmpty(), "this CPU cannot run lanes");

        assertThat(runInNewJvm(Switch.class, VECTOR_MODULE + " --enable-native-access=ALL-UNNAMED"))
                .contains("cold: vector, lanes used false", "warm: vector, lanes used true");
    }

    @Test
    void shouldGiveNoReasonWhenScalarWasAskedFor() {
        try (Kernels kernels = Kernels.select(Kernels.Choice.SCALAR, 0)) {
            assertThat(kernels.name()).isEqualTo("scalar");
            assertThat(kernels.fallbackReason()).isEmpty();
        }
    }

    @Test
    void shouldRefuseANegativeBudget() {
        assertThatThrownBy(() -> Kernels.select(Kernels.Choice.AUTO, -1)).hasMessageContaining("-1 bytes");
    }

    private static String runInNewJvm(Class<?> main, String flags) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(Arrays.asList(flags.split(" ", -1)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    /** Verifies with one kernel before, during and after a warm-up. */
    static final class Switch {
        private Switch() {}

        public static void main(String[] args) {
            List<SignedCase> few = SignedCase.mixed(new Random(10), 13);
            List<SignedCase> backlog =
                    Collections.nCopies(20, few).stream().flatMap(List::stream).toList();
            try (Kernels kernels = Kernels.select(Kernels.Choice.AUTO, 1 << 20)) {
                SignatureKernel kernel = kernels.newKernel();
                SignedCase.assertVerdicts(kernel, few);
                System.out.println("cold: " + kernels.name() + ", lanes used " + (kernels.cacheMisses() > 0));
                CompletableFuture<Void> warmUp = CompletableFuture.runAsync(kernels::warmUp);
                while (!warmUp.isDone()) {
                    SignedCase.assertVerdicts(kernel, backlog);
                }
                SignedCase.assertVerdicts(kernel, backlog);
                System.out.println("warm: " + kernels.name() + ", lanes used " + (kernels.cacheHits() > 0));
            }
        }
    }

    /** Reports the choice that its JVM gets. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            try (Kernels kernels = Kernels.select(Kernels.Choice.AUTO, Kernels.defaultKeyCacheBytes())) {
                kernels.warmUp();
                byte[] message = {1, 2, 3};
                Signer signer = Signer.fromSeed(message);
                kernels.newHasher().add(message, 0, 3, new MutableBytes32());
                KeyCheck check =
                        kernels.newKernel().verify(signer.publicKey(), message, 0, 3, signer.sign(message, 0, 3), 0);
                System.out.println(kernels.name() + " " + check + " " + kernels.fallbackReason());
            }
            try {
                Kernels.select(Kernels.Choice.VECTOR, 0).close();
                System.out.println("forcing is allowed");
            } catch (IllegalStateException e) {
                System.out.println("forcing is refused");
            }
        }
    }
}
