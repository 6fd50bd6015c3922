package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.PLUS;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Buckets;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Terms;
import dev.tosval.core.internal.crypto.curve.VartimeSum;
import java.util.Arrays;

/**
 * Adds up multiples of many points, with one window of {@link Buckets} in each lane. Every lane adds a point at every
 * step, and notes its running sum whenever one of its own buckets ends. Owned by one thread.
 */
public final class LaneSum {
    private final Buckets[] buckets = new Buckets[COUNT];
    private final LanePoint running = new LanePoint();
    private final LanePoint total = new LanePoint();
    private final LaneAddend noted = new LaneAddend(false);
    private final StagedPoints staged = new StagedPoints();
    private final long[] words = new long[4 * WORDS];

    /** The running sums, by bucket. */
    private double[][] notes = {};

    // By lane: the terms with a digit, the next bucket to end, and the place where it does.
    private final int[] lengths = new int[COUNT];
    private final int[] nextBucket = new int[COUNT];
    private final int[] nextEnd = new int[COUNT];

    public LaneSum() {
        Arrays.setAll(buckets, _ -> new Buckets());
    }

    public Point of(Terms terms) {
        int width = Buckets.bestWidth(terms.count(), COUNT);
        int sizes = Buckets.sizes(width);
        if (notes.length < sizes) {
            notes = new double[sizes][LanePoint.SAVED_LENGTH];
        }
        byte[] carries = new byte[terms.count()];
        Point[] windows = new Point[Buckets.windows(width)];
        for (int first = 0; first < windows.length; first += COUNT) {
            int lanes = Math.min(COUNT, windows.length - first);
            Arrays.fill(lengths, 0);
            Arrays.fill(nextEnd, -1);
            for (int lane = 0; lane < lanes; lane++) {
                buckets[lane].sort(terms, first + lane, width, carries);
                lengths[lane] = buckets[lane].end(sizes - 1);
                nextBucket[lane] = 0;
                nextEnd[lane] = buckets[lane].end(0);
            }
            addTerms(terms.points(), sizes);
            addNotes(sizes);
            for (int lane = 0; lane < lanes; lane++) {
                total.pack(lane, words);
                windows[first + lane] = new Point().set(words);
            }
        }
        return VartimeSum.join(windows, width);
    }

    private void addTerms(long[] points, int sizes) {
        int steps = 0;
        for (int length : lengths) {
            steps = Math.max(steps, length);
        }
        running.setIdentity();
        stage(points, 0);
        for (int place = 0; place < steps; place++) {
            LaneAddend addend = staged.take();
            stage(points, place + 1);
            noteEnds(place, sizes);
            running.add(addend);
        }
        noteEnds(steps, sizes);
    }

    private void stage(long[] points, int place) {
        for (int lane = 0; lane < COUNT; lane++) {
            int signed = place < lengths[lane] ? buckets[lane].signedTerm(place) : Terms.PADDING;
            staged.set(lane, points, (signed >> 1) * AffinePoint.WORDS, signed & 1);
        }
    }

    private void noteEnds(int place, int sizes) {
        for (int lane = 0; lane < COUNT; lane++) {
            while (nextEnd[lane] == place) {
                running.save(lane, notes[nextBucket[lane]++]);
                nextEnd[lane] = nextBucket[lane] < sizes ? buckets[lane].end(nextBucket[lane]) : -1;
            }
        }
    }

    /** A lane with no window adds up stale notes, to no effect. */
    private void addNotes(int sizes) {
        total.restore(notes[0]);
        for (int bucket = 1; bucket < sizes; bucket++) {
            running.restore(notes[bucket]);
            running.toAddend(noted, PLUS);
            total.add(noted);
        }
    }
}
