package dev.tosval.history.internal.conformance;

import dev.tosval.core.Genesis;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.state.StateReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams the cases of a tos-spec vector file, one at a time. */
public final class VectorFile {
    private final JsonInput in;
    private final ChainRules rules;

    // The members of the case being read, which may come in any order.
    private String kind = "";
    private String wireHex = "";
    private @Nullable List<String> blockWireHex;
    private Expectation expected = Expectation.NONE;

    private VectorFile(JsonInput in, ChainRules rules) {
        this.in = in;
        this.rules = rules;
    }

    /** Returns a file itself, or the JSON files anywhere under a directory, in order. */
    public static List<Path> find(Path path) {
        if (path.equals(Input.STANDARD) || !Files.isDirectory(path)) {
            Input.requireFile(path);
            return List.of(path);
        }
        try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(VectorFile::isJsonFile).sorted().toList();
        } catch (IOException e) {
            throw new InputException(path, e);
        } catch (UncheckedIOException e) {
            throw new InputException(path.toString(), "", String.valueOf(e.getMessage()));
        }
    }

    /** Hands over each case, closes the input, and returns how many there were. */
    public static int read(Input input, ChainRules rules, Consumer<VectorCase> consumer) {
        int count = 0;
        try (JsonInput in = new JsonInput(input)) {
            in.firstDocument();
            if (!in.isObject()) {
                return 0;
            }
            for (in.enterObject(); in.nextMember(); in.skip()) {
                if (in.name().equals("test_vectors")) {
                    for (in.enterArray(); in.nextRecord(); count++) {
                        new VectorFile(in, rules).readCase(consumer);
                    }
                }
            }
            in.requireEnd();
        }
        return count;
    }

    private static boolean isJsonFile(Path file) {
        // Archives made on macOS carry a ._NAME beside each file.
        return String.valueOf(file.getFileName()).matches("(?is)(?!\\._).*\\.json(\\.(gz|zst|xz))?")
                && !Files.isDirectory(file);
    }

    private void readCase(Consumer<VectorCase> consumer) {
        in.requireNotNull();
        String name = "the case at line " + in.line();
        List<InputException> refusals = new ArrayList<>();
        try (StateStore store = new MemoryStore()) {
            for (in.enterObject(); in.nextMember(); ) {
                switch (in.name()) {
                    case "name" -> name = in.text();
                    case "input" -> readInput();
                    case "pre_state" ->
                        in.attempt(() -> StateReader.loadValue(in, store, rules))
                                .ifPresent(refusals::add);
                    case "expected" ->
                        in.attempt(() -> expected = Expectation.read(in)).ifPresent(refusals::add);
                    default -> in.skip();
                }
            }
            VectorCase vector = new VectorCase(name, kind, transactions(), store, expected);
            // A case that we do not run may have a shape that we do not know.
            if (vector.obstacle().isEmpty()) {
                if (!refusals.isEmpty()) {
                    throw refusals.getFirst();
                }
                if (!Genesis.isLoaded(store)) {
                    new Genesis(store, rules.extensions()).rules(rules.book()).finish(new Globals(0, 0, 0, 0, 0));
                }
            }
            consumer.accept(vector);
        }
    }

    private void readInput() {
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "kind" -> kind = in.text().strip().toLowerCase(Locale.ROOT);
                case "wire_hex" -> wireHex = in.text();
                case "txs" -> blockWireHex = in.isNull() ? null : in.list(VectorFile::readWireHex);
                default -> in.skip();
            }
        }
    }

    private static String readWireHex(JsonInput in) {
        String hex = "";
        if (in.isObject()) {
            for (in.enterObject(); in.nextMember(); in.skip()) {
                hex = in.name().equals("wire_hex") ? in.text() : hex;
            }
        }
        in.skip();
        return hex;
    }

    private @Nullable List<String> transactions() {
        List<String> transactions = kind.equals(VectorCase.BLOCK) ? blockWireHex : List.of(wireHex);
        return transactions == null || transactions.contains("") ? null : transactions;
    }
}
