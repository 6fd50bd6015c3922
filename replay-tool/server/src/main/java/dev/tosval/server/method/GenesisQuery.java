package dev.tosval.server.method;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** {@code tosval_get_genesis}, from which {@code tosval import} takes the starting state of a server's blocks. */
public final class GenesisQuery {
    /** A tree of the state takes ten times this, for each call under way. */
    private static final int MAX_BYTES = 2 << 20;

    private GenesisQuery() {}

    /** Returns the text of a state file, unless it is too long or cannot be read a second time. */
    public static Optional<byte[]> read(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (Input input = Input.open(file)) {
            return Optional.of(input.stream().readNBytes(MAX_BYTES + 1)).filter(text -> text.length <= MAX_BYTES);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    public static RpcMethod serving(Optional<byte[]> text) {
        return RpcMethod.query(
                "tosval_get_genesis",
                _ -> parse(text.orElseThrow(() -> RpcException.lookupFailed(
                        "Error while retrieving the genesis", "the server was given none, or it is above 2 MiB"))));
    }

    private static Object parse(byte[] text) {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.USE_BIG_INTEGER_FOR_INTS)
                    .readValue(text, Object.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
