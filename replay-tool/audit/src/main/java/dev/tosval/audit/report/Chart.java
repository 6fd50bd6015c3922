package dev.tosval.audit.report;

import static dev.tosval.audit.activity.Units.above;

import dev.tosval.audit.activity.AssetLog;
import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.Series;
import dev.tosval.audit.activity.Units;
import dev.tosval.pipeline.internal.oversight.check.BasisPoints;
import dev.tosval.pipeline.internal.oversight.policy.Meter;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;

/** Bars over the audited topoheights, with a limit as a dashed line. Bars above the limit are red. */
final class Chart {
    private static final int HEIGHT = 100;
    private static final int TALLEST = 92;
    private static final int PITCH = 10;

    private final Html html;
    private final Coverage coverage;

    Chart(Html html, Coverage coverage) {
        this.html = html;
        this.coverage = coverage;
    }

    void window(Meter meter, Series series) {
        draw(
                meter.subject() + " may use " + meter.allowance(),
                series,
                OptionalLong.of(meter.limit()),
                meter::quantity);
    }

    void capUse(Series series) {
        draw(
                "session keys against their cap for one transaction",
                series,
                OptionalLong.of(BasisPoints.WHOLE),
                Chart::percent);
    }

    void spending(AssetLog asset) {
        Series series = asset.spending();
        long length = Series.periodLength(span());
        String period = length == 1 ? "topoheight" : Words.count(length, "topoheight");
        String title = "spending of " + Words.asset(asset.asset()) + " in each " + period;
        draw(title, series, OptionalLong.empty(), amount -> Words.amount(amount, asset.asset()));
    }

    private void draw(String title, Series series, OptionalLong limit, LongFunction<String> spell) {
        long[] values = series.periodsThrough(span());
        long peak = Arrays.stream(values).reduce(0, Units::max);
        long top = Units.max(peak, limit.orElse(0));
        long allowed = limit.orElse(Units.MOST);
        int width = PITCH * values.length;

        html.raw("<figure><figcaption><span>").sentence(title);
        html.raw(above(peak, allowed) ? "</span><b class=over>" : "</span><b>");
        html.phrase("peak " + spell.apply(peak)).raw("</b></figcaption>");
        html.raw("<svg role=img aria-label=\"bar chart\" viewBox=\"0 0 " + width + " " + HEIGHT
                + "\" preserveAspectRatio=none>");
        bars("within", values, top, value -> !above(value, allowed));
        bars("over", values, top, value -> above(value, allowed));
        if (limit.isPresent()) {
            html.raw("<path class=limit d=\"M0 " + (HEIGHT - height(allowed, top)) + "H" + width + "\"/>");
        }
        html.raw("</svg><p class=axis><span>").number(coverage.first().topoheight());
        html.raw(limit.isPresent() ? "</span>topoheight · the limit is dashed<span>" : "</span>topoheight<span>")
                .number(coverage.last().topoheight())
                .raw("</span></figure>");
    }

    private void bars(String style, long[] values, long top, LongPredicate chosen) {
        StringBuilder path = new StringBuilder();
        for (int period = 0; period < values.length; period++) {
            if (values[period] != 0 && chosen.test(values[period])) {
                path.append('M').append(PITCH * period + PITCH / 2).append(' ').append(HEIGHT);
                path.append("v-").append(Math.max(height(values[period], top), 2));
            }
        }
        if (!path.isEmpty()) {
            html.raw("<path class=" + style + " d=\"" + path + "\"/>");
        }
    }

    private long span() {
        return coverage.last().topoheight() - coverage.first().topoheight();
    }

    private static long height(long value, long top) {
        return BasisPoints.of(value, top) * TALLEST / BasisPoints.WHOLE;
    }

    private static String percent(long points) {
        return points / 100 + "." + points % 100 / 10 + "%";
    }
}
