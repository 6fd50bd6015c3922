package dev.tosval.server.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/** A call's parameters by name. One that is missing or malformed throws the node's "Invalid params". */
public final class Params {
    private final JsonNode id;
    private final JsonNode values;

    private Params(JsonNode id, JsonNode values) {
        this.id = id;
        this.values = values;
    }

    static Params of(JsonNode id, JsonNode given, RpcMethod method) {
        List<String> names = method.parameters();
        // The node refuses {} where it takes no parameters. A development network's own methods need not.
        boolean absent = given.isMissingNode()
                || given.isNull()
                || (method.kind() == RpcMethod.Kind.TESTING && given.isObject() && given.isEmpty());
        if (names.isEmpty() && !absent && !(given.isArray() && given.isEmpty())) {
            throw new RpcException(RpcException.INVALID_PARAMS, "Unexpected parameters for this method");
        }
        if (absent || given.isObject()) {
            return new Params(id, given);
        }
        if (!given.isArray()) {
            throw invalidType(given, "an object or an array");
        }
        if (given.size() > names.size()) {
            throw RpcException.invalidParams("invalid length " + given.size() + ", expected fewer elements in array");
        }
        ObjectNode named = JsonNodeFactory.instance.objectNode();
        for (int i = 0; i < given.size(); i++) {
            named.set(names.get(i), given.get(i));
        }
        return new Params(id, named);
    }

    /** Returns the request's id as JSON, for a method that answers more than once. */
    public String requestId() {
        return id.toString();
    }

    /** Returns whether a parameter was given and is not null. */
    public boolean has(String name) {
        return values.hasNonNull(name);
    }

    /** Reads an integer from 0 to 2^64 - 1. */
    public long unsigned(String name) {
        JsonNode value = required(name);
        if (!value.isIntegralNumber()) {
            throw invalidType(value, "u64");
        }
        if (!isUnsigned(value)) {
            throw RpcException.invalidParams("invalid value: integer `" + value + "`, expected u64");
        }
        return value.longValue();
    }

    public OptionalLong optionalUnsigned(String name) {
        return has(name) ? OptionalLong.of(unsigned(name)) : OptionalLong.empty();
    }

    /** Reads an optional integer from 0 to {@code most}. */
    public int count(String name, int otherwise, int most) {
        long count = optionalUnsigned(name).orElse(otherwise);
        if (count < 0 || count > most) {
            throw RpcException.invalidParams("`" + name + "` must be at most " + most);
        }
        return (int) count;
    }

    /** Reads an optional boolean, which is false when left out or null. */
    public boolean flag(String name) {
        return has(name) && bool(name);
    }

    /** Reads an optional boolean, which may not be null. */
    public boolean bool(String name, boolean otherwise) {
        return values.has(name) ? bool(name) : otherwise;
    }

    public boolean bool(String name) {
        JsonNode value = required(name);
        if (!value.isBoolean()) {
            throw invalidType(value, "a boolean");
        }
        return value.booleanValue();
    }

    public boolean isText(String name) {
        return values.path(name).isTextual();
    }

    public String text(String name) {
        return text(required(name));
    }

    public List<String> texts(String name) {
        JsonNode value = required(name);
        if (!value.isArray()) {
            throw invalidType(value, "a sequence");
        }
        return value.valueStream().map(Params::text).toList();
    }

    /** Reads an address of any network. */
    public Address address(String name) {
        try {
            return Address.parse(text(name));
        } catch (IllegalArgumentException e) {
            throw RpcException.invalidParams(String.valueOf(e.getMessage()));
        }
    }

    /** Reads the key of an address whose prefix must suit the chain. */
    public Bytes32 keyOn(int chainId, String name) {
        Address address = address(name);
        if (address.isMainnet() != Address.of(address.key(), chainId).isMainnet()) {
            throw RpcException.invalidParams("Invalid network state");
        }
        return address.key();
    }

    /** Reads a parameter of our own methods, which take a key in hex as well as an address. */
    public Bytes32 keyOrAddress(String name) {
        return text(name).startsWith("t") ? address(name).key() : hash(name);
    }

    /** Reads 64 hex digits. */
    public Bytes32 hash(String name) {
        return parseHash(text(name));
    }

    public static Bytes32 parseHash(String digits) {
        if (digits.length() != 2 * Bytes32.LENGTH) {
            throw RpcException.invalidParams("Invalid hex length");
        }
        return Bytes32.of(hex(digits));
    }

    /** Decodes hex digits of either case. */
    public static byte[] hex(String digits) {
        try {
            return HexFormat.of().parseHex(digits);
        } catch (IllegalArgumentException _) {
            throw RpcException.invalidParams("Invalid hex");
        }
    }

    public static boolean isUnsigned(JsonNode value) {
        return value.isIntegralNumber()
                && value.bigIntegerValue().signum() >= 0
                && value.bigIntegerValue().bitLength() <= Long.SIZE;
    }

    private JsonNode required(String name) {
        if (!values.has(name)) {
            throw RpcException.invalidParams("missing field `" + name + "`");
        }
        return values.get(name);
    }

    private static String text(JsonNode value) {
        if (!value.isTextual()) {
            throw invalidType(value, "a string");
        }
        return value.textValue();
    }

    private static RpcException invalidType(JsonNode value, String expected) {
        String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
        return RpcException.invalidParams("invalid type: " + type + ", expected " + expected);
    }
}
