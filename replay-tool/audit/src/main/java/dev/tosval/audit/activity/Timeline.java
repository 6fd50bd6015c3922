package dev.tosval.audit.activity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** An account's latest changes. Routine ones are kept apart, so that many new keys cannot push out one freeze. */
public final class Timeline {
    private static final int KEPT_ROUTINE = 8;
    private static final int KEPT_OTHERS = 16;

    /** How much a change stands out. */
    public enum Weight {
        ROUTINE,
        NOTABLE,
        ALARM
    }

    /** One change, in words. */
    public record Event(Moment moment, int index, Weight weight, String text) {}

    private final List<Event> routine = new ArrayList<>();
    private final List<Event> others = new ArrayList<>();
    private long omitted;

    /** Returns the events kept, oldest first. */
    public List<Event> events() {
        return Stream.concat(routine.stream(), others.stream())
                .sorted(Comparator.comparingLong((Event event) -> event.moment().topoheight())
                        .thenComparingInt(Event::index))
                .toList();
    }

    public long omitted() {
        return omitted;
    }

    void add(Event event) {
        boolean isRoutine = event.weight() == Weight.ROUTINE;
        List<Event> kept = isRoutine ? routine : others;
        kept.add(event);
        if (kept.size() > (isRoutine ? KEPT_ROUTINE : KEPT_OTHERS)) {
            kept.removeFirst();
            omitted++;
        }
    }
}
