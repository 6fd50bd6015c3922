package dev.tosval.history.internal.conformance;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.state.Globals;
import dev.tosval.history.internal.conformance.Finding.Outcome;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.state.StateDigest;
import dev.tosval.history.internal.state.StateDump;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares what one case expects with what happened. It is made before the case runs. */
final class Comparison {
    private final VectorCase vector;
    private final Expectation expected;
    private final Globals before;
    private final @Nullable Object wholeState;
    private final Map<String, String> actual = new HashMap<>();

    Comparison(VectorCase vector) {
        this.vector = vector;
        expected = vector.expected();
        before = new StoredState(vector.store()).globals();
        // An exact vector with no post_state says that nothing changes.
        wholeState =
                expected.isExact() ? Objects.requireNonNullElseGet(expected.postState(), () -> dump(before)) : null;
    }

    Finding withVerdict(Verdict verdict) {
        noteVerdict(verdict, verdict.code());
        return finish("");
    }

    /** The transaction described is the rejected one, or else the last. */
    Finding withResult(BlockResult result) {
        if (result.size() == 0) {
            return withVerdict(Verdict.ACCEPTED);
        }
        TransactionResult last = result.transaction(result.size() - 1);
        noteVerdict(last.verdict(), last.code());
        actual.put(Expectation.INDEX, String.valueOf(result.size() - 1));
        SignerRole signer = last.signer();
        if (last.isAccepted() && signer != null) {
            actual.put(Expectation.SIGNER, signer.label());
            actual.put(Expectation.FEE_PAYER, String.valueOf(last.feePayer()));
            if (signer == SignerRole.SESSION) {
                actual.put(Expectation.KEY_ID, Long.toUnsignedString(last.keyId()));
            }
        }
        return finish(last.isAccepted() ? "" : " (" + last.verdict().label() + ": " + last.reason() + ")");
    }

    private void noteVerdict(Verdict verdict, int code) {
        actual.put(Expectation.SUCCESS, String.valueOf(code == 0));
        actual.put(Expectation.ERROR_CODE, String.valueOf(code));
        actual.put(Expectation.VERDICT, verdict.label());
    }

    private Finding finish(String rejection) {
        if (expected.fields().isEmpty()) {
            return new Finding(Outcome.FAILED, "the case expects nothing");
        }
        Globals after = globalsAfter();
        actual.put(
                Expectation.STATE_DIGEST, StateDigest.of(vector.store(), after).toString());
        List<String> differences = new ArrayList<>();
        expected.fields().forEach((name, value) -> {
            if (!value.equals(actual.get(name))) {
                differences.add(Trees.describe(name, value, actual.get(name)));
            }
        });
        if (wholeState != null) {
            Trees.difference("post_state", wholeState, dump(after)).ifPresent(differences::add);
        } else if (expected.postState() instanceof Map<?, ?> postState) {
            Map<?, ?> state = (Map<?, ?>) dump(after);
            Trees.listedDifference("tns_names", "name", postState, state).ifPresent(differences::add);
            Trees.listedDifference("agent_accounts", "address", postState, state)
                    .ifPresent(differences::add);
        }
        return differences.isEmpty()
                ? new Finding(Outcome.PASSED, "")
                : new Finding(Outcome.FAILED, String.join("; ", differences) + rejection);
    }

    /** A lone transaction runs as a block, but its vector expects the height to stay. */
    private Globals globalsAfter() {
        Globals now = new StoredState(vector.store()).globals();
        long height = vector.kind().equals(VectorCase.BLOCK) ? now.topoheight() : before.topoheight();
        return new Globals(now.chainId(), height, now.totalBurned(), now.totalSupply(), now.timestamp());
    }

    private Object dump(Globals globals) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            StateDump.write(vector.store(), globals, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try (JsonInput in = new JsonInput(Input.of(vector.name(), new ByteArrayInputStream(text.toByteArray())))) {
            in.firstDocument();
            return in.tree();
        }
    }
}
