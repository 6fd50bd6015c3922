package dev.tosval.history.internal.chain;

import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.RulesJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** What a reader must know of a development network's directory, which is a history that may be growing. */
final class Devnet {
    private static final String MARKER = "devnet.json";

    private Devnet() {}

    /** Returns the rules of the network that a file belongs to, or the default ones if it belongs to none. */
    static ChainRules rulesBeside(Path file) {
        if (!isMarked(file)) {
            return ChainRules.DEFAULT;
        }
        RuleBook book = RuleBook.SOUND;
        Set<Extension> extensions = Set.of();
        try (JsonInput in = new JsonInput(Input.open(file.resolveSibling(MARKER)))) {
            in.firstDocument();
            for (in.enterObject(); in.nextMember(); ) {
                switch (in.name()) {
                    case "rules" -> book = RulesJson.book(in);
                    case "extensions" -> extensions = RulesJson.extensions(in);
                    default -> in.skip();
                }
            }
        }
        return new ChainRules(book, extensions);
    }

    /** Returns whether lines are being added to a block file, so that an unfinished last one is no damage. */
    static boolean appendsTo(Path file) {
        return file.endsWith(BlockFormat.JSONL.fileName()) && isMarked(file);
    }

    private static boolean isMarked(Path file) {
        return !file.equals(Input.STANDARD) && Files.isRegularFile(file.resolveSibling(MARKER));
    }
}
