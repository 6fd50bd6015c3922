package dev.tosval.server.http;

import dev.tosval.history.input.InputException;
import dev.tosval.server.rpc.Access;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/** The secret that privileged methods need. Only its hash is kept, so it cannot reach a log. */
public final class Token {
    /** Turns the privileged methods off. */
    public static final Token NONE = new Token(new byte[0]);

    private static final int MAX_FILE_BYTES = 4096;
    private static final String SCHEME = "Bearer ";

    private final byte[] hash;

    private Token(byte[] hash) {
        this.hash = hash;
    }

    /**
     * Reads a token, less any white space around it.
     *
     * @throws InputException if the file holds none that fits in a header
     */
    public static Token read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_FILE_BYTES + 1);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        String token = new String(bytes, StandardCharsets.ISO_8859_1).strip();
        if (bytes.length > MAX_FILE_BYTES || !token.matches("\\p{Print}+")) {
            throw new InputException(file, "a token is one line of 1 to " + MAX_FILE_BYTES + " ASCII characters");
        }
        return new Token(hash(token));
    }

    /** Judges an Authorization header. Hashes are compared, so the time taken tells neither content nor length. */
    Access check(@Nullable String authorization) {
        if (hash.length == 0) {
            return Access.OFF;
        }
        boolean matches = authorization != null
                && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        hash, hash(authorization.substring(SCHEME.length()).strip()));
        return matches ? Access.GRANTED : Access.DENIED;
    }

    private static byte[] hash(String token) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
