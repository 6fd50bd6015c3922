package dev.tosval.server.devnet;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.json.RulesJson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import java.util.Set;

/**
 * The file that marks a directory as a development network's, and says how the network was started.
 *
 * @param from the SHA-256 of the file that it started from, if there was one
 */
record DevnetRecord(ChainRules rules, Optional<Bytes32> from) {
    static final String FILE = "devnet.json";

    private static final String FORMAT = "tosval-devnet";
    private static final int VERSION = 1;

    static DevnetRecord read(Path file) {
        try (JsonInput in = new JsonInput(Input.open(file))) {
            String format = "";
            RuleBook book = RuleBook.SOUND;
            Set<Extension> extensions = Set.of();
            Optional<Bytes32> from = Optional.empty();
            in.firstDocument();
            for (in.enterObject(); in.nextMember(); ) {
                switch (in.name()) {
                    case "format" -> format = in.text();
                    case "version" -> requireVersion(in);
                    case "rules" -> book = RulesJson.book(in);
                    case "extensions" -> extensions = RulesJson.extensions(in);
                    case "from" -> from = Optional.of(in.bytes32());
                    default -> in.skip();
                }
            }
            if (!format.equals(FORMAT)) {
                throw new InputException(file, "was not written by 'tosval devnet'");
            }
            return new DevnetRecord(new ChainRules(book, extensions), from);
        }
    }

    static Bytes32 digestOf(Path file) {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return Bytes32.of(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw new InputException(file, e);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }

    JsonObject toJson() {
        return new JsonObject()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("rules", rules.book().label())
                .put("extensions", rules.extensionLabels())
                .putIfPresent("from", from.orElse(null));
    }

    private static void requireVersion(JsonInput in) {
        long version = in.unsigned();
        if (version != VERSION) {
            throw in.error("it has version " + Long.toUnsignedString(version) + ", and this release reads " + VERSION);
        }
    }
}
