package dev.tosval.audit.activity;

import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/**
 * When a block was made.
 *
 * @param millis its timestamp, or 0 if it has none
 */
public record Moment(long topoheight, long millis) {
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** No rule reads a timestamp, so it may be any number. */
    public Optional<Instant> time() {
        return Optional.of(Instant.ofEpochMilli(millis)).filter(time -> millis > 0 && time.isBefore(LATEST));
    }

    public Optional<String> date() {
        return time().map(DATE::format);
    }

    @Override
    public String toString() {
        return date().map(date -> date + ", ").orElse("") + "block " + Words.number(topoheight);
    }
}
