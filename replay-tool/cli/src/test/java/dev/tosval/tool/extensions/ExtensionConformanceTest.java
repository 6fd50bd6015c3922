package dev.tosval.tool.extensions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tosval.tool.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExtensionConformanceTest {
    private static final Path VECTORS = Path.of("../../../shared/vectors/public/escrow");

    @Test
    void shouldPassEveryEscrowVectorWhenEscrowIsOn() {
        assumeTrue(Files.isDirectory(VECTORS), "the tos-spec vectors are not beside the project");

        Cli run = Cli.run("conformance", "--extensions", "escrow", "--kernel", "scalar", VECTORS)
                .expect(0);

        assertThat(run.out()).contains("76 passed, 0 unsupported, 0 divergent, 0 failed");
    }
}
