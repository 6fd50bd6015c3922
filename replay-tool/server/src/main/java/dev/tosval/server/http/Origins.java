package dev.tosval.server.http;

import dev.tosval.history.internal.fault.UsageException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which web pages may use the server. A browser names the page in the {@code Origin} header. Immutable. */
public final class Origins {
    private static final String ANY = "*";
    private static final Pattern ORIGIN = Pattern.compile("[a-z][a-z0-9+.-]*://[^/?#@*,\\s]+");

    /** No page can have such a host by pointing a name of its own at this machine. */
    private static final Pattern LITERAL_HOST = Pattern.compile("(localhost|[0-9.]+|\\[[0-9a-f:.]+])(:\\d+)?");

    /** What a request's origin is to us. */
    enum Standing {
        /** No page, or a client library that names the server itself. */
        OWN,
        NAMED,
        /** Allowed only because every origin is. */
        PUBLIC,
        FOREIGN;

        boolean isTrusted() {
            return this == OWN || this == NAMED;
        }
    }

    private final Set<String> allowed;

    /**
     * Allows these origins, or every one for {@code *}.
     *
     * @throws UsageException if one is not what a browser would send
     */
    public Origins(List<String> origins) {
        allowed = origins.stream().map(Origins::asBrowsersSpellIt).collect(Collectors.toUnmodifiableSet());
    }

    Standing standingOf(@Nullable String origin, @Nullable String host) {
        if (origin == null) {
            return Standing.OWN;
        }
        if (!origin.equals(ANY) && allowed.contains(origin.toLowerCase(Locale.ROOT))) {
            return Standing.NAMED;
        }
        if (host != null && LITERAL_HOST.matcher(host).matches() && origin.equals("http://" + host)) {
            return Standing.OWN;
        }
        return allowed.contains(ANY) ? Standing.PUBLIC : Standing.FOREIGN;
    }

    private static String asBrowsersSpellIt(String given) {
        String origin = given.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
        if (!origin.equals(ANY) && !ORIGIN.matcher(origin).matches()) {
            throw new UsageException(
                    "--cors-origin takes * or an origin such as http://localhost:3000, not '" + given + "'");
        }
        return origin.replaceFirst(origin.startsWith("https:") ? ":443$" : ":80$", "");
    }
}
