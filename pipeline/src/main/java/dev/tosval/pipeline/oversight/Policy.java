package dev.tosval.pipeline.oversight;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.policy.PolicyFault;
import dev.tosval.pipeline.internal.oversight.policy.PolicyReader;
import dev.tosval.pipeline.internal.oversight.policy.PolicyRules;
import dev.tosval.pipeline.internal.oversight.policy.PolicyText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A policy document. It binds every agent account whose {@code policy_hash} is its {@link #hash}. Immutable.
 *
 * <p>Every way of reading one takes UTF-8 or UTF-16, with or without a byte-order mark or gzip, and throws {@link
 * PolicyException} for anything that is not a valid policy.
 */
public final class Policy {
    private final String source;
    private final PolicyRules rules;

    private Policy(String source, PolicyRules rules) {
        this.source = source;
        this.rules = rules;
    }

    /** Reads a policy from its text. */
    public static Policy parse(String json) {
        return read("policy", new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    }

    /** Reads a policy from a stream, which stays open. Errors call it {@code source}. */
    public static Policy read(String source, InputStream in) {
        try {
            return new Policy(source, PolicyReader.read(in));
        } catch (PolicyFault fault) {
            throw new PolicyException(source, fault.place(), fault.reason(), fault);
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }

    /** Reads a policy from a file. */
    public static Policy read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(file.toString(), in);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** Reads a directory's {@code *.json} and {@code *.json.gz} files in order of name, but none that starts with a dot. */
    public static List<Policy> readAll(Path directory) {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(Policy::isPolicyFile).sorted().map(Policy::read).toList();
        } catch (IOException e) {
            throw unreadable(directory.toString(), e);
        }
    }

    /** Returns the BLAKE3 of the {@linkplain #canonicalForm canonical form}. */
    public Bytes32 hash() {
        return rules.hash();
    }

    /** Returns the one spelling of this policy that is hashed. It is a valid policy itself. */
    public String canonicalForm() {
        return rules.canonicalForm();
    }

    /** Returns the name that the document gives itself, or an empty string. */
    public String name() {
        return rules.name();
    }

    /** Returns the name of the file or stream that it was read from. */
    public String source() {
        return source;
    }

    /** Returns each rule in words. */
    public List<String> describe() {
        return PolicyText.of(rules);
    }

    PolicyRules rules() {
        return rules;
    }

    private static boolean isPolicyFile(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return !name.startsWith(".") && (name.endsWith(".json") || name.endsWith(".json.gz"));
    }

    private static PolicyException unreadable(String source, IOException failure) {
        String reason = switch (failure) {
            case NoSuchFileException _ -> "no such file or directory";
            case NotDirectoryException _ -> "not a directory";
            case AccessDeniedException _ -> "permission denied";
            default -> "cannot be read: " + Objects.requireNonNullElse(failure.getMessage(), "it ends too soon");
        };
        return new PolicyException(source, "", reason, failure);
    }
}
