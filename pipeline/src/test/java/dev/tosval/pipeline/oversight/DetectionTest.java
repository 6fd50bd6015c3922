package dev.tosval.pipeline.oversight;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.pipeline.oversight.SyntheticAgent.Habit;
import dev.tosval.pipeline.oversight.SyntheticAgent.Run;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Measures the anomaly detectors on synthetic agents. docs/oversight.md has the command for the full size. */
class DetectionTest {
    private static final long SEED = Long.getLong("tosval.detection.seed", 1);
    private static final int AGENTS = Integer.getInteger("tosval.detection.agents", 8);
    private static final List<FindingKind> ANOMALIES = List.of(
            FindingKind.AMOUNT_JUMP,
            FindingKind.RATE_JUMP,
            FindingKind.FEE_JUMP,
            FindingKind.NEW_RECIPIENT_BURST,
            FindingKind.NEAR_CAP_SPENDING);

    @Test
    void shouldFindMostPlantedIncidentsAndSeldomAlarmOtherwise() {
        SplittableRandom random = new SplittableRandom(SEED);
        Map<FindingKind, Integer> falseAlarms = new EnumMap<>(FindingKind.class);
        for (Habit habit : Habit.values()) {
            for (int agent = 0; agent < AGENTS; agent++) {
                new SyntheticAgent(random, habit)
                        .run(null)
                        .findings()
                        .forEach(f -> falseAlarms.merge(f.kind(), 1, Integer::sum));
            }
        }
        int agents = AGENTS * Habit.values().length;
        int honestPayments = agents * SyntheticAgent.PAYMENTS;
        StringBuilder table =
                new StringBuilder("Of " + AGENTS + " incidents each, for " + Arrays.toString(Habit.values()) + ":\n");
        List<Integer> totals = new ArrayList<>();
        for (FindingKind kind : ANOMALIES) {
            int[] found = Arrays.stream(Habit.values())
                    .mapToInt(habit -> found(random, habit, kind))
                    .toArray();
            totals.add(Arrays.stream(found).sum());
            table.append("%-20s found %s; %d false alarms in %d honest payments%n"
                    .formatted(
                            kind.label(), Arrays.toString(found), falseAlarms.getOrDefault(kind, 0), honestPayments));
        }
        System.out.print(table);

        assertThat(totals).allMatch(total -> total > agents * 6 / 10);
        assertThat(falseAlarms.values().stream().mapToInt(count -> count).sum()).isLessThan(honestPayments / 1_000);
    }

    /** An incident is found if its own kind is reported before it is over. */
    private static int found(SplittableRandom random, Habit habit, FindingKind kind) {
        int found = 0;
        for (int agent = 0; agent < AGENTS; agent++) {
            Run run = new SyntheticAgent(random, habit).run(kind);
            boolean reported = run.findings().stream()
                    .anyMatch(
                            f -> f.kind() == kind && f.index() >= run.incidentStart() && f.index() < run.incidentEnd());
            found += reported ? 1 : 0;
        }
        return found;
    }
}
