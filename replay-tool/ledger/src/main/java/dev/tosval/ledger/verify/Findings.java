package dev.tosval.ledger.verify;

import dev.tosval.ledger.verify.Difference.Subject;
import dev.tosval.ledger.verify.Notes.Kept;
import dev.tosval.ledger.verify.Totals.Of;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that a verification has found, also in earlier runs. Everything is counted, and the first of each kind are listed. */
public final class Findings {
    /** How many differences, and how many losses, are listed. */
    public static final int MAX_LISTED = 1000;

    private final Totals totals;
    private final List<Difference> differences = new ArrayList<>();
    private final List<Loss> losses;

    /** For each subject whose value was taken from the ledger, the index of that difference. */
    private final Map<Subject, Integer> inForce = new HashMap<>();

    private final BitSet unsavedDifferences = new BitSet();
    private int savedLosses;
    private boolean unsavedTotals;

    Findings(Notes notes) {
        totals = notes.totals();
        losses = notes.losses();
        savedLosses = losses.size();
        for (Kept kept : notes.differences()) {
            if (kept.inForce()) {
                inForce.put(kept.difference().subject(), differences.size());
            }
            differences.add(kept.difference());
        }
    }

    public Totals totals() {
        return totals;
    }

    public List<Difference> differences() {
        return List.copyOf(differences);
    }

    public List<Loss> losses() {
        return List.copyOf(losses);
    }

    void add(Difference difference) {
        totals.add(Of.DIFFERENCES, 1);
        unsavedTotals = true;
        if (differences.size() < MAX_LISTED) {
            close(difference.subject());
            inForce.put(difference.subject(), differences.size());
            unsavedDifferences.set(differences.size());
            differences.add(difference);
        }
    }

    /** Adds a block's losses and totals. */
    void add(List<Loss> more, Totals moreTotals) {
        losses.addAll(more.subList(0, Math.min(more.size(), MAX_LISTED - losses.size())));
        totals.addAll(moreTotals);
        unsavedTotals |= !moreTotals.isEmpty();
    }

    boolean isInForce(Subject subject) {
        return inForce.containsKey(subject);
    }

    boolean hasInForce(String field) {
        return inForce.keySet().stream().anyMatch(subject -> subject.field().equals(field));
    }

    /**
     * One wrong version disagrees twice: when it is taken, and again when the next version is right. Returns whether this is
     * such a second time, which is not reported.
     */
    boolean undoes(Subject subject, @Nullable Object ledger, @Nullable Object replay) {
        Integer earlier = inForce.get(subject);
        boolean undoes = earlier != null && differences.get(earlier).isUndoneBy(ledger, replay);
        if (undoes) {
            close(subject);
        }
        return undoes;
    }

    private void close(Subject subject) {
        Integer index = inForce.remove(subject);
        if (index != null) {
            unsavedDifferences.set(index);
        }
    }

    /** Writes what has changed since the last time. */
    void save(Notes notes) {
        for (int i = unsavedDifferences.nextSetBit(0); i >= 0; i = unsavedDifferences.nextSetBit(i + 1)) {
            Difference difference = differences.get(i);
            notes.put(i, new Kept(difference, inForce.getOrDefault(difference.subject(), -1) == i));
        }
        unsavedDifferences.clear();
        for (; savedLosses < losses.size(); savedLosses++) {
            notes.put(savedLosses, losses.get(savedLosses));
        }
        if (unsavedTotals) {
            notes.put(totals);
            unsavedTotals = false;
        }
    }
}
