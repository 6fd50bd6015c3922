package dev.tosval.audit.report;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.SafeText;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.util.Locale;
import java.util.regex.Pattern;

/** A page being written. Only {@link #raw} takes markup, and it is never given anything from a history or a policy. */
final class Html {
    /** Our sentences give keys in hex. These words stand before the 32 bytes that are no key. */
    private static final Pattern HEX = Pattern.compile("(\\b(?:of|spend|asset|hash|Spent,) )?\\b([0-9a-f]{64})\\b");

    private static final Pattern ADDRESS = Pattern.compile("\\b(?:tos|tst)1[0-9a-z]{50,}\\b");

    private final StringBuilder page = new StringBuilder();
    private final int chainId;

    Html(int chainId) {
        this.chainId = chainId;
    }

    static String capitalized(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    Html raw(String markup) {
        page.append(markup);
        return this;
    }

    /** Writes anybody's text. Control and direction characters are spelt out, so it cannot disguise itself. */
    Html text(String text) {
        return raw(escaped(text));
    }

    /** Writes one of our own sentences, with a capital and its keys as addresses. */
    Html sentence(String text) {
        return phrase(capitalized(text));
    }

    Html phrase(String text) {
        return verbatim(HEX.matcher(text)
                .replaceAll(hex -> hex.group(1) != null ? "$0" : spelt(Bytes32.fromHex(hex.group(2)))));
    }

    /** Writes a sentence whose keys must stay as they are spelt. One click selects any of them whole. */
    Html verbatim(String text) {
        String marked = HEX.matcher(escaped(text)).replaceAll("$1<code>$2</code>");
        return raw(ADDRESS.matcher(marked).replaceAll("<code>$0</code>"));
    }

    Html address(Bytes32 key) {
        return verbatim(spelt(key));
    }

    /** Writes a transaction's hash on a line of its own. */
    Html transaction(Bytes32 hash) {
        return raw("<small class=ref>tx ").verbatim(hash.toString()).raw("</small>");
    }

    private String spelt(Bytes32 key) {
        return Address.of(key, chainId).toString();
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
