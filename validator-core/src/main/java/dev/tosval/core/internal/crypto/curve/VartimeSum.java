package dev.tosval.core.internal.crypto.curve;

/** Adds up multiples of many points, one window of {@link Buckets} after another. Owned by one thread. */
public final class VartimeSum {
    private final Buckets buckets = new Buckets();
    private final Point running = new Point();
    private final Addend note = new Addend();

    public Point of(Terms terms) {
        int width = Buckets.bestWidth(terms.count(), 1);
        byte[] carries = new byte[terms.count()];
        Point[] windows = new Point[Buckets.windows(width)];
        for (int window = 0; window < windows.length; window++) {
            buckets.sort(terms, window, width, carries);
            windows[window] = sumWindow(terms, Buckets.sizes(width));
        }
        return join(windows, width);
    }

    /** Returns the sum of 2^(width i) times window i. */
    public static Point join(Point[] windows, int width) {
        Point sum = new Point();
        Addend addend = new Addend();
        for (int window = windows.length - 1; window >= 0; window--) {
            sum.twice(width).add(addend.set(windows[window]));
        }
        return sum;
    }

    private Point sumWindow(Terms terms, int sizes) {
        Point total = new Point();
        running.setIdentity();
        int place = 0;
        for (int bucket = 0; bucket < sizes; bucket++) {
            for (; place < buckets.end(bucket); place++) {
                int signed = buckets.signedTerm(place);
                running.addAffine(terms.points(), (signed >> 1) * AffinePoint.WORDS, signed & 1);
            }
            if (place > 0) {
                total.add(note.set(running));
            }
        }
        return total;
    }
}
