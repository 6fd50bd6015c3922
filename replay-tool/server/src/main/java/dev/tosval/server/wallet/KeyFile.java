package dev.tosval.server.wallet;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A private key on disk, as one JSON object. No message of this class quotes the file's content. */
public final class KeyFile {
    private static final String FORMAT = "tosval-key";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 4096;
    private static final Pattern HEX_DIGITS = Pattern.compile("[0-9a-fA-F]*");
    private static final Pattern BARE_KEY = Pattern.compile("(?i)(0x)?[0-9a-f]{64}");
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    private KeyFile() {}

    /** Creates the file with its final permissions, so that nobody else can ever have opened it. */
    public static void create(Path file, PrivateKey key) throws IOException {
        JsonObject json = new JsonObject()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("public_key", key.publicKey())
                .put("private_key", key.toBytes());
        FileChannel channel = openNew(file);
        try (channel) {
            Channels.newOutputStream(channel).write((json + "\n").getBytes(StandardCharsets.UTF_8));
            channel.force(true);
            AtomicFile.syncDirectory(AtomicFile.createParent(file));
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw e;
        }
    }

    /** Reads a key to sign with, and warns if others could read it too. */
    public static PrivateKey forSigning(Path file, Consumer<String> warnings) throws IOException {
        PrivateKey key = read(file);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(file);
            if (permissions.contains(PosixFilePermission.GROUP_READ)
                    || permissions.contains(PosixFilePermission.OTHERS_READ)) {
                warnings.accept("warning: other users can read " + file + ": run chmod 600 on it");
            }
        }
        return key;
    }

    /**
     * Reads a key.
     *
     * @throws InputException with what is wrong with the file
     */
    public static PrivateKey read(Path file) {
        JsonNode json = parse(file);
        if (!json.path("format").asText().equals(FORMAT)) {
            throw notAKeyFile(
                    file, json.has("format") ? "its \"format\" is not \"" + FORMAT + "\"" : "it has no \"format\"");
        }
        if (!json.path("version").isInt()) {
            throw damaged(file, json.has("version") ? "\"version\" is not a whole number" : "it has no \"version\"");
        }
        int version = json.path("version").intValue();
        if (version != VERSION) {
            throw new InputException(
                    file, "the key file has version " + version + ", and this release reads " + VERSION);
        }
        try {
            PrivateKey key = privateKey(member(json, "private_key"), "\"private_key\"");
            if (!key.publicKey().equals(Bytes32.of(keyBytes(member(json, "public_key"), "\"public_key\"")))) {
                throw damaged(file, "its two keys do not belong together");
            }
            return key;
        } catch (IllegalArgumentException e) {
            throw damaged(file, String.valueOf(e.getMessage()));
        }
    }

    /** Reads a private key as the TOS wallet exports it: 64 hex digits, with any white space around them. */
    public static PrivateKey readHex(Input input) {
        try {
            return privateKey(text(input.stream().readNBytes(MAX_BYTES)), "the private key");
        } catch (IOException e) {
            throw new InputException(input.name(), "", e);
        } catch (IllegalArgumentException e) {
            throw new InputException(input.name(), "", String.valueOf(e.getMessage()));
        }
    }

    /** Returns whether a text has the form of a key in hex, and so may be a secret. */
    public static boolean isBareKey(String text) {
        return BARE_KEY.matcher(text).matches();
    }

    private static JsonNode parse(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        if (text(bytes).isEmpty()) {
            throw notAKeyFile(file, "it is empty");
        }
        if (isBareKey(text(bytes))) {
            throw notAKeyFile(file, "it holds a key in hex, which 'tosval key import' takes");
        }
        try {
            JsonNode json = new ObjectMapper().readTree(bytes);
            if (!json.isObject()) {
                throw notAKeyFile(file, "it is not a JSON object");
            }
            return json;
        } catch (IOException e) { // its message would quote the content
            throw notAKeyFile(
                    file, bytes.length == MAX_BYTES ? "it is longer than " + MAX_BYTES + " bytes" : syntaxFault(e));
        }
    }

    private static String syntaxFault(IOException fault) {
        JsonLocation place = fault instanceof JsonProcessingException json ? json.getLocation() : null;
        if (String.valueOf(fault.getMessage()).startsWith("Unexpected end-of-input")) {
            return "it is cut short";
        }
        return "it is not JSON"
                + (place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr());
    }

    private static String member(JsonNode json, String name) {
        if (!json.path(name).isTextual()) {
            throw new IllegalArgumentException(
                    json.has(name) ? "\"" + name + "\" is not a string" : "it has no \"" + name + "\"");
        }
        return json.path(name).textValue();
    }

    private static PrivateKey privateKey(String digits, String name) {
        byte[] scalar = keyBytes(digits, name);
        try {
            return PrivateKey.of(scalar);
        } catch (IllegalArgumentException _) {
            throw new IllegalArgumentException(name + " is zero, which is no key");
        }
    }

    private static byte[] keyBytes(String text, String name) {
        String digits = text.replaceFirst("^0[xX]", "");
        if (!HEX_DIGITS.matcher(digits).matches()) {
            throw new IllegalArgumentException(name + " has a character that is not a hex digit");
        }
        if (digits.length() != 2 * Bytes32.LENGTH) {
            throw new IllegalArgumentException(name + " has " + digits.length() + " hex digits, not 64");
        }
        return HexFormat.of().parseHex(digits);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).replace("\uFEFF", "").strip();
    }

    private static InputException notAKeyFile(Path file, String cause) {
        return new InputException(file, "not a key file: " + cause);
    }

    private static InputException damaged(Path file, String cause) {
        return new InputException(file, "the key file is damaged: " + cause);
    }

    private static FileChannel openNew(Path file) throws IOException {
        try {
            return FileChannel.open(
                    file,
                    Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                    PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        } catch (FileAlreadyExistsException _) {
            throw new UsageException(file + " already exists, and a key never overwrites a file");
        } catch (UnsupportedOperationException _) {
            throw new UsageException(
                    file + " is on a file system without POSIX permissions, which cannot keep it private");
        }
    }
}
