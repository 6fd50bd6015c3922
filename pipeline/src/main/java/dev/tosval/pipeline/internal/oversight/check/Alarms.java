package dev.tosval.pipeline.internal.oversight.check;

import java.util.ArrayList;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.core.internal.rules.Judgement;
import java.util.List;
import dev.tosval.pipeline.internal.oversight.policy.Words;

/** What the checks have to say about the transaction in hand. */
public final class Alarms {
    /** A finding that has no place yet. */
    public record Alarm(FindingKind kind, String message) {}

    private final List<Alarm> raised = new ArrayList<>();

    public void raise(FindingKind kind, String message) {
        raised.add(new Alarm(kind, message));
    }

    public int size() {
        return raised.size();
    }

    public Alarm get(int index) {
        return raised.get(index);
    }

    public void clear() {
        raised.clear();
    }

    static String signer(Judgement j) {
        return Words.signer(j.outcome().signer(), j.outcome().keyId());
    }
}
