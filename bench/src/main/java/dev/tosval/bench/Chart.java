package dev.tosval.bench;

import dev.tosval.bench.Results.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Two groups of horizontal bars on one scale: the whole job, and one signature beside the peers. */
final class Chart {
    private static final int WIDTH = 760;
    private static final int LABEL_WIDTH = 250;
    private static final int LONGEST_BAR = 370;
    private static final int ROW_HEIGHT = 24;
    private static final String OURS = "#2563eb";
    private static final String PEER = "#9ca3af";

    private record Bar(String label, Score score, String colour) {}

    private final Results results;
    private final double fastest;
    private final StringBuilder body = new StringBuilder();
    private int y = 4;

    private Chart(Results results, double fastest) {
        this.results = results;
        this.fastest = fastest;
    }

    static String svg(Results results) {
        List<Bar> wholeJob = Results.WORKLOADS.stream()
                .map(workload -> new Bar(workload, results.pipeline(workload, results.threads()), OURS))
                .toList();
        List<Bar> signature = new ArrayList<>(List.of(
                new Bar("tosval, 10,000 hot keys", results.of("hot", "10000"), OURS),
                new Bar("tosval, cold key", results.of("cold"), OURS),
                new Bar("tosval, scalar kernel", results.of("scalar"), OURS)));
        results.peers().forEach(peer -> signature.add(new Bar(peer.name(), peer.score(), PEER)));
        double fastest = Stream.concat(wholeJob.stream(), signature.stream())
                .mapToDouble(bar -> bar.score.perSecond())
                .max()
                .orElseThrow();
        Chart chart = new Chart(results, fastest);
        chart.group("Transactions a second: the whole job, durable, " + results.threads() + " threads", wholeJob);
        chart.group("Signatures a second: verification alone, one thread", signature);
        return chart.finish();
    }

    private void group(String title, List<Bar> bars) {
        y += ROW_HEIGHT + 4;
        text(16, "font-weight=\"bold\"", title);
        y += 4;
        for (Bar bar : bars) {
            y += ROW_HEIGHT;
            int length = (int) Math.round(LONGEST_BAR * bar.score.perSecond() / fastest);
            text(LABEL_WIDTH - 10, "text-anchor=\"end\"", bar.label);
            body.append(String.format(
                    Locale.ROOT,
                    "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"16\" fill=\"%s\"/>\n",
                    LABEL_WIDTH,
                    y - 13,
                    length,
                    bar.colour));
            text(
                    LABEL_WIDTH + length + 8,
                    "",
                    String.format(Locale.ROOT, "%,.0f (%s S)", bar.score.perSecond(), results.inS(bar.score)));
        }
        y += 8;
    }

    private void text(int x, String attributes, String text) {
        body.append(String.format(Locale.ROOT, "<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, y, attributes, text));
    }

    private String finish() {
        y += ROW_HEIGHT;
        text(16, "font-size=\"12\" fill=\"#6b7280\"", results.describeYardstick());
        return String.format(Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %1$d %2$d" width="%1$d" height="%2$d" \
                font-family="sans-serif" font-size="14" fill="#111827">
                <rect width="100%%" height="100%%" fill="white"/>
                %3$s</svg>
                """, WIDTH, y + 16, body);
    }
}
