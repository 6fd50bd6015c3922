package dev.tosval.server.devnet;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import java.nio.charset.StandardCharsets;

/** A key that is the same on every development network, and so is no secret. */
public record TestKey(String name, PrivateKey key) {
    static TestKey named(String name) {
        return new TestKey(name, PrivateKey.fromSeed(("tosval/devnet/1/" + name).getBytes(StandardCharsets.US_ASCII)));
    }

    public Bytes32 publicKey() {
        return key.publicKey();
    }
}
