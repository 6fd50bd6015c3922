package dev.tosval.audit.report;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.SafeText;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.util.Locale;
import java.util.regex.Pattern;

/** A page being written. Only {@link #raw} takes markup, and it is never given anything from a history or a policy. */
final class Html {
    private static final Pattern KEY = Pattern.compile("\\b([0-9a-f]{8})[0-9a-f]{52}([0-9a-f]{4})\\b");

    private final StringBuilder page = new StringBuilder();

    Html raw(String markup) {
        page.append(markup);
        return this;
    }

    /** Writes anybody's text. Control and direction characters are spelt out, so it cannot disguise itself. */
    Html text(String text) {
        return raw(escaped(text));
    }

    /** Writes one of our own sentences, with a capital and its keys shortened. A pointer on one shows all of it. */
    Html sentence(String text) {
        return phrase(text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1));
    }

    Html phrase(String text) {
        return raw(KEY.matcher(escaped(text)).replaceAll("<code title=\"$0\">$1…$2</code>"));
    }

    Html key(Bytes32 key) {
        return phrase(key.toString());
    }

    Html number(long value) {
        return raw(Words.number(value));
    }

    /** Writes a cell of figures. */
    Html figure(String text) {
        return raw("<td class=n>").phrase(text);
    }

    @Override
    public String toString() {
        return page.toString();
    }

    private static String escaped(String text) {
        return SafeText.of(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
