package dev.tosval.audit.policy;

import static dev.tosval.audit.Agent.KEY;
import static dev.tosval.audit.Agent.OWNER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.audit.Agent;
import dev.tosval.core.address.Address;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.pipeline.oversight.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LivePoliciesTest {
    private static final String STRICT = "{\"version\":1,\"account\":{\"allowed_targets\":[]}}";
    private static final String LAX = "{\"version\":1}";

    private final List<String> log = new ArrayList<>();

    @TempDir
    private Path directory;

    private LivePolicies live;
    private Validator validator;

    private void start(String inFile) throws IOException {
        Files.writeString(directory.resolve("policy.json"), inFile);
        MemoryStore store = Agent.genesis(Policy.parse(STRICT).hash());
        live = LivePolicies.open(directory, store, log::add);
        validator = Validator.builder(store)
                .kernel(KernelChoice.SCALAR)
                .oversight(live.oversee(Oversight.builder()))
                .open();
    }

    private void edit(String text) throws IOException {
        Files.writeString(directory.resolve("policy.json"), text);
        live.refresh(validator);
    }

    private boolean isRefused(long nonce) {
        return Oversight.refusal(validator.mempool().dryRun(Agent.signed(nonce, Agent.pay(1), KEY)))
                .isPresent();
    }

    @AfterEach
    void close() {
        validator.close();
    }

    @Test
    void shouldKeepAnEditedPolicyUntilItsAccountNamesAnother() throws IOException {
        start(STRICT);
        assertThat(log).isEmpty();

        edit(LAX);
        assertThat(isRefused(0)).isTrue();
        assertThat(live.loaded()).isEqualTo(2);
        assertThat(log.getLast()).contains(Policy.parse(STRICT).hash() + " is no longer in", "is kept for tst1");

        validator
                .submit(Agent.block(
                        0, AgentPayloads.updatePolicy(Policy.parse(LAX).hash()), OWNER))
                .join();
        live.refresh(validator);
        assertThat(isRefused(1)).isFalse();
        assertThat(live.loaded()).isEqualTo(1);
        assertThat(live.accountsWithoutPolicy()).isZero();

        validator.rollback(1).join();
        live.rolledBack();
        live.refresh(validator);
        assertThat(live.accountsWithoutPolicy()).isEqualTo(1);
    }

    @Test
    void shouldLogAndCountAnAccountUntilItsPolicyIsLoaded() throws IOException {
        start(LAX);
        live.refresh(validator);

        assertThat(log)
                .containsExactly("the policy " + Policy.parse(STRICT).hash() + " is not loaded, so no policy binds "
                        + Address.of(OWNER.publicKey(), 3));
        assertThat(live.accountsWithoutPolicy()).isEqualTo(1);
        assertThat(isRefused(0)).isFalse();

        edit(STRICT);
        assertThat(live.accountsWithoutPolicy()).isZero();
        assertThat(isRefused(0)).isTrue();
    }

    @Test
    void shouldChangeNothingForABrokenOrMissingFileAndSaySoOnce() throws IOException {
        start(STRICT);

        edit("{\"version\":");
        live.refresh(validator);
        Files.delete(directory.resolve("policy.json"));
        live.refresh(validator);

        assertThat(log).hasSize(2).allMatch(line -> line.startsWith("the policies stay as they were: " + directory));
        assertThat(isRefused(0)).isTrue();
    }
}
