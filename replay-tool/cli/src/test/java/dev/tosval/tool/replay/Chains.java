package dev.tosval.tool.replay;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Replays of the chain vector and of parts of it. Its blocks 7 to 10 and 26 and 27 are empty. */
public final class Chains {
    /** The state after block 20, as the first release wrote it. */
    public static final Path CHECKPOINT = Path.of("../src/test/resources/checkpoint-v1.tosc");

    private static final List<String> BLOCKS =
            Vectors.text(Vectors.BLOCKS).lines().toList();

    private Chains() {}

    /** Replays in filter mode up to a topoheight. */
    public static Cli replayTo(long topoheight, Object... more) {
        return run(List.of(Vectors.CHAIN, "--to", topoheight), more);
    }

    /** Replays in filter mode some blocks from standard input. */
    public static Cli replayBlocks(List<String> blocks, Object... more) {
        return Cli.runWithInput(
                String.join("\n", blocks).getBytes(StandardCharsets.UTF_8),
                arguments(List.of("--genesis", Vectors.GENESIS, "-"), more));
    }

    public static Cli run(List<Object> history, Object... more) {
        return Cli.run(arguments(history, more));
    }

    /** Returns the lines of the blocks from one topoheight to another, inclusive, in a list of the caller's own. */
    public static List<String> blocks(int first, int last) {
        return new ArrayList<>(BLOCKS.subList(first - 1, last));
    }

    public static List<JsonNode> verdictsTo(long topoheight) {
        return Vectors.parseLines(Vectors.text(Vectors.VERDICTS)).stream()
                .filter(line -> line.get("topoheight").asLong() <= topoheight)
                .toList();
    }

    public static String rootOf(Cli run) {
        return run.expect(0).json().get("state_root").asText();
    }

    private static Object[] arguments(List<Object> history, Object... more) {
        return Stream.of(
                        List.<Object>of("replay", "--mode", "filter", "--kernel", "scalar", "--json"),
                        history,
                        List.of(more))
                .flatMap(List::stream)
                .toArray();
    }
}
