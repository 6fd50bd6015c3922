package dev.tosval.tool.wallet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.tool.shell.Terminal;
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

/** A private key on disk, as one JSON object. No message of this class quotes the file's content. */
final class KeyFile {
    private static final String FORMAT = "tosval-key";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 4096;
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    private KeyFile() {}

    /** Creates the file with its final permissions, so that nobody else can ever have opened it. */
    static void create(Path file, PrivateKey key) throws IOException {
        JsonObject json = new JsonObject()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("public_key", key.publicKey())
                .put("private_key", key.toBytes());
        FileChannel channel = openNew(file);
        try (channel) {
            Channels.newOutputStream(channel).write((json + "\n").getBytes(StandardCharsets.UTF_8));
            channel.force(true);
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw e;
        }
    }

    /** Reads a key to sign with, and warns if others could read it too. */
    static PrivateKey forSigning(Path file, Terminal terminal) throws IOException {
        PrivateKey key = read(file);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(file);
            if (permissions.contains(PosixFilePermission.GROUP_READ)
                    || permissions.contains(PosixFilePermission.OTHERS_READ)) {
                terminal.warn("warning: other users can read " + file + ": run chmod 600 on it");
            }
        }
        return key;
    }

    static PrivateKey read(Path file) {
        JsonNode json = parse(file);
        if (!json.path("format").asText().equals(FORMAT)
                || !json.path("version").isInt()) {
            throw notAKeyFile(file);
        }
        int version = json.path("version").intValue();
        if (version != VERSION) {
            throw new InputException(
                    file, "the key file has version " + version + ", and this release reads " + VERSION);
        }
        try {
            PrivateKey key = PrivateKey.of(
                    HexFormat.of().parseHex(json.path("private_key").asText()));
            if (!key.publicKey().equals(Bytes32.fromHex(json.path("public_key").asText()))) {
                throw new InputException(file, "the key file is damaged: its two keys do not belong together");
            }
            return key;
        } catch (IllegalArgumentException _) {
            throw new InputException(file, "the key file is damaged: a key is zero or is not 64 hex digits");
        }
    }

    private static JsonNode parse(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new ObjectMapper().readTree(in.readNBytes(MAX_BYTES));
        } catch (JsonProcessingException _) {
            throw notAKeyFile(file);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    private static InputException notAKeyFile(Path file) {
        return new InputException(file, "not a key file of 'tosval key new'");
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
