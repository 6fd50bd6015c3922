package dev.tosval.history.internal.conformance;

import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.KeyText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the first difference between states read as {@linkplain JsonInput#tree trees}. An absent list is empty. */
final class Trees {
    private Trees() {}

    static Optional<String> difference(String path, @Nullable Object expected, @Nullable Object actual) {
        if (expected instanceof Map<?, ?> wanted && actual instanceof Map<?, ?> found) {
            return Stream.concat(wanted.keySet().stream(), found.keySet().stream())
                    .distinct()
                    .flatMap(name -> difference(path + "." + name, wanted.get(name), found.get(name)).stream())
                    .findFirst();
        }
        if (orEmpty(expected) instanceof List<?> wanted && orEmpty(actual) instanceof List<?> found) {
            if (wanted.size() != found.size()) {
                return Optional.of(describe(path, wanted.size() + " items", found.size()));
            }
            return IntStream.range(0, wanted.size())
                    .boxed()
                    .flatMap(i -> difference(path + "[" + i + "]", wanted.get(i), found.get(i)).stream())
                    .findFirst();
        }
        return spells(expected, actual, path) ? Optional.empty() : Optional.of(describe(path, expected, actual));
    }

    /** Compares one list of a public post_state, if it is there: in any order, and only the fields that it lists. */
    static Optional<String> listedDifference(String member, String key, Map<?, ?> postState, Map<?, ?> state) {
        if (!(postState.get(member) instanceof List<?> wanted)) {
            return Optional.empty();
        }
        List<?> found = (List<?>) orEmpty(state.get(member));
        String path = "post_state." + member;
        if (wanted.size() != found.size()) {
            return Optional.of(describe(path, wanted.size() + " items", found.size()));
        }
        List<@Nullable Object> matches = new ArrayList<>();
        for (Object item : wanted) {
            matches.add(item instanceof Map<?, ?> record ? counterpart(record, key, found) : null);
        }
        return difference(path, wanted, matches);
    }

    static String describe(String path, @Nullable Object expected, @Nullable Object actual) {
        return path + ": expected " + brief(expected) + ", got " + brief(actual);
    }

    private static @Nullable Map<?, ?> counterpart(Map<?, ?> record, String key, List<?> candidates) {
        for (Object item : candidates) {
            if (item instanceof Map<?, ?> candidate && spells(record.get(key), candidate.get(key), "." + key)) {
                Map<?, ?> listed = new LinkedHashMap<>(candidate);
                listed.keySet().retainAll(record.keySet());
                return listed;
            }
        }
        return null;
    }

    /** Returns whether a vector's text is some spelling of ours, which is canonical. */
    private static boolean spells(@Nullable Object expected, @Nullable Object actual, String path) {
        if (!(expected instanceof String text && actual instanceof String canonical)) {
            return false;
        }
        if (text.equals(canonical) || path.endsWith(".name")) {
            return text.equals(canonical);
        }
        try {
            return text.equalsIgnoreCase(canonical)
                    || text.equalsIgnoreCase("0x" + canonical)
                    || KeyText.parse(text).toString().equals(canonical);
        } catch (IllegalArgumentException notAnAddress) {
            return false;
        }
    }

    private static Object orEmpty(@Nullable Object value) {
        return value == null ? List.of() : value;
    }

    private static String brief(@Nullable Object value) {
        return switch (value) {
            case null -> "none";
            case Map<?, ?> _ -> "an object";
            case List<?> _ -> "a list";
            default -> value.toString();
        };
    }
}
