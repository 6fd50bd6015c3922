package dev.tosval.pipeline.internal.oversight.check;

import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.List;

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
