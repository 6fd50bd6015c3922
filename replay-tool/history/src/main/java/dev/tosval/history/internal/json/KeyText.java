package dev.tosval.history.internal.json;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import java.util.Locale;

/** An account's key as users write it: in hex or Bech32. */
public final class KeyText {
    private KeyText() {}

    /**
     * Reads a key in either form and either case.
     *
     * @throws IllegalArgumentException with the cause
     */
    public static Bytes32 parse(String text) {
        String key = text.strip().toLowerCase(Locale.ROOT);
        // Both Bech32 prefixes start with a letter that is no hex digit.
        return key.startsWith("t") ? Address.parse(key).key() : Bytes32.fromHex(key);
    }
}
