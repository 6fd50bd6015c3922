package dev.tosval.history.internal.json;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Words the warning for a member that a reader does not know, once for each name. */
final class UnknownMembers {
    /** Bounds the memory, and the noise, of a file whose names are all different. */
    private static final int MOST_NAMES = 50;

    private static final int EDITS_FOR_A_PART = 2;

    private final Set<String> reported = new HashSet<>();

    /** Returns the warning that is due, if one is. */
    Optional<String> warningFor(String name, Collection<String> known) {
        if (reported.size() > MOST_NAMES || !reported.add(name)) {
            return Optional.empty();
        }
        if (reported.size() > MOST_NAMES) {
            return Optional.of("more unknown members follow, and are ignored too");
        }
        String plain = name.toLowerCase(Locale.ROOT);
        return Optional.of("the member \"" + name + "\" is unknown, and is ignored"
                + known.stream()
                        .min(Comparator.comparingInt((String member) -> distance(plain, member))
                                .thenComparing(Comparator.naturalOrder()))
                        .map(nearest -> "; the nearest known one is \"" + nearest + "\"")
                        .orElse(""));
    }

    /** A name that is a whole part of another, as {@code chain_id} is of {@code network_chain_id}, is near it. */
    private static int distance(String name, String member) {
        boolean isPart =
                ("_" + member + "_").contains("_" + name + "_") || ("_" + name + "_").contains("_" + member + "_");
        return Math.min(edits(name, member), isPart ? EDITS_FOR_A_PART : Integer.MAX_VALUE);
    }

    /** The Levenshtein distance, row by row. */
    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
