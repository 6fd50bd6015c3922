package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.json.RulesJson;
import dev.tosval.history.result.ChainPoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What {@code replay --json} prints, read back.
 *
 * @param range the blocks that were found valid
 * @param outcome how the run ended
 */
public record RangeResult(Range range, String outcome) {
    private static final Set<String> MEMBERS_OF_A_STATE = Set.of("network_chain_id", "global_state", "accounts");
    private static final Set<String> NUMBERS = Set.of("topoheight", "start_topoheight", "range_version");
    private static final Set<String> HASHES =
            Set.of("state_root", "commitment", "start_state_root", "start_commitment", "genesis_root");

    /** Reads a file, or returns nothing as soon as it shows itself to be other JSON. It closes the input. */
    public static Optional<RangeResult> read(Input input) {
        Map<String, Long> numbers = new HashMap<>();
        Map<String, Bytes32> hashes = new HashMap<>();
        RuleBook book = RuleBook.SOUND;
        Set<Extension> extensions = Set.of();
        String outcome = "";
        try (JsonInput in = new JsonInput(input)) {
            in.firstDocument();
            for (in.enterObject(); in.nextMember(); ) {
                String name = in.name();
                if (MEMBERS_OF_A_STATE.contains(name)) {
                    return Optional.empty();
                } else if (NUMBERS.contains(name)) {
                    numbers.put(name, in.unsigned());
                } else if (HASHES.contains(name)) {
                    hashes.put(name, in.bytes32());
                } else if (name.equals("rules") && !in.isArray() && !in.isObject()) {
                    book = RulesJson.book(in);
                } else if (name.equals("extensions")) {
                    extensions = RulesJson.extensions(in);
                } else if (name.equals("outcome")) {
                    outcome = in.text();
                } else {
                    in.skip();
                }
            }
            Long version = numbers.get("range_version");
            if (version == null) {
                return Optional.empty();
            }
            in.requireEnd();
            if (version != Range.VERSION) {
                throw in.error("the range result has format version " + Long.toUnsignedString(version)
                        + ", and this release reads version " + Range.VERSION + "; upgrade tosval");
            }
            Bytes32 genesisRoot = member(hashes, "genesis_root", in);
            Range range = new Range(
                    genesisRoot,
                    new ChainRules(book, extensions),
                    point("start_", numbers, hashes, in),
                    point("", numbers, hashes, in));
            return Optional.of(new RangeResult(range, outcome));
        }
    }

    /** Writes a range's result into a directory, under the name that its ends give it, and returns the file. */
    public static Path save(Range range, JsonObject result, Path directory) throws IOException {
        Path file = directory.resolve(String.format(
                Locale.ROOT,
                "range-%012d-%012d.json",
                range.start().topoheight(),
                range.end().topoheight()));
        AtomicFile.write(file, result + "\n");
        return file;
    }

    private static ChainPoint point(
            String prefix, Map<String, Long> numbers, Map<String, Bytes32> hashes, JsonInput in) {
        return new ChainPoint(
                member(numbers, prefix + "topoheight", in),
                member(hashes, prefix + "state_root", in),
                member(hashes, prefix + "commitment", in));
    }

    private static <T> T member(Map<String, T> members, String name, JsonInput in) {
        T value = members.get(name);
        if (value == null) {
            throw in.error("the range result has no " + name);
        }
        return value;
    }
}
