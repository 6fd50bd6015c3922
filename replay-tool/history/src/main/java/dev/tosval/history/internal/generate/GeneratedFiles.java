package dev.tosval.history.internal.generate;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tosval.core.block.Block;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Where a generated history goes. A manifest beside the files says how they were made and how long they are, which is
 * how a later run tells them from a history that it must not replace.
 */
public final class GeneratedFiles {
    private static final String MANIFEST = "generated.json";
    private static final int VERSION = 1;

    private final Path directory;
    private final JsonObject recipe;
    private final JsonObject sizes = new JsonObject();

    /** Makes room, by deleting the files of an earlier run. */
    public GeneratedFiles(Path directory, JsonObject recipe) throws IOException {
        this.directory = directory;
        this.recipe = recipe;
        if (!Files.exists(directory)) {
            return;
        }
        JsonNode earlier = earlierSizes(directory.resolve(MANIFEST));
        List<Path> inTheWay;
        try (Stream<Path> files = Files.list(directory)) {
            inTheWay = files.filter(file -> name(file).startsWith(HistoryFiles.GENESIS_FILE)
                            || name(file).startsWith("blocks."))
                    .sorted()
                    .toList();
        }
        for (Path file : inTheWay) {
            if (earlier.path(name(file)).asLong(-1) != Files.size(file)) {
                throw notOurs(file);
            }
        }
        for (Path file : inTheWay) {
            Files.delete(file);
        }
    }

    /** Writes the genesis and the blocks. {@code written} hears of each block. */
    public void write(SyntheticHistory history, BlockFormat format, Consumer<Block> written) throws IOException {
        write(HistoryFiles.GENESIS_FILE, history::writeGenesis);
        write(format.fileName(), file -> {
            BlockWriter writer = BlockWriter.inFirstVersion(format, file);
            for (Block block : history.blocks()) {
                writer.write(block);
                written.accept(block);
            }
            writer.finish();
        });
    }

    private void write(String name, AtomicFile.Content content) throws IOException {
        AtomicFile.write(directory.resolve(name), content);
        sizes.put(name, Files.size(directory.resolve(name)));
        JsonObject manifest =
                new JsonObject().put("version", VERSION).put("recipe", recipe).put("sizes", sizes);
        AtomicFile.write(directory.resolve(MANIFEST), manifest + "\n");
    }

    private static JsonNode earlierSizes(Path manifest) throws IOException {
        if (!Files.exists(manifest)) {
            return MissingNode.getInstance();
        }
        JsonNode json;
        try (InputStream in = Files.newInputStream(manifest)) {
            json = new ObjectMapper().readTree(in.readNBytes(4096));
        } catch (JsonProcessingException _) {
            throw notOurs(manifest);
        }
        if (!json.has("recipe")) {
            throw notOurs(manifest);
        }
        if (json.path("version").asInt() != VERSION) {
            throw new InputException(
                    manifest, "has version " + json.path("version").asInt() + ", and this release reads " + VERSION);
        }
        return json.path("sizes");
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static UsageException notOurs(Path file) {
        return new UsageException(file + " is not as 'tosval generate' left it, and is kept: name another --out");
    }
}
