package dev.tosval.core.trust.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.Optional;

/**
 * Points at a file off the chain. No rule reads the file, and only the transaction keeps the pointer.
 *
 * @param uri at most 512 bytes, and may be empty
 * @param hash of the content, which a content-addressed URI does not need
 */
public record Document(String uri, Optional<Bytes32> hash) {
    /** No file. */
    public static final Document NONE = new Document("", Optional.empty());

    /** Copies the hash. */
    public Document {
        hash = hash.map(Bytes32::copy);
    }
}
