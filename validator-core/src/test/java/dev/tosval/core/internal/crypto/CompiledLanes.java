package dev.tosval.core.internal.crypto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs a test class only after C2 has compiled the vector code, since that is the code that ships. */
public final class CompiledLanes implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
        assumeTrue(Platform.vectorObstacle().or(Platform::compilerObstacle).isEmpty(), "this JVM cannot run lanes");
        WarmUp.ensure(() -> false);
        assertThat(WarmUp.failure()).isEmpty();
        assertThat(WarmUp.succeeded()).isTrue();
    }
}
