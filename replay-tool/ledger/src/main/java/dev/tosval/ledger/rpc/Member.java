package dev.tosval.ledger.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value in a node's answer. Reading it as the wrong type throws an {@link IllegalArgumentException} that gives its path.
 */
record Member(String path, JsonNode json) {
    Member get(String name) {
        return new Member(path + "." + name, json.path(name));
    }

    boolean isAbsent() {
        return json.isNull() || json.isMissingNode();
    }

    <T> @Nullable T optional(Function<Member, T> read) {
        return isAbsent() ? null : read.apply(this);
    }

    <T> List<T> list(Function<Member, T> read) {
        require(json.isArray(), "an array");
        return IntStream.range(0, json.size())
                .mapToObj(index -> read.apply(new Member(path + "[" + index + "]", json.get(index))))
                .toList();
    }

    /** Returns the names of an object's members. */
    List<String> names() {
        require(json.isObject(), "an object");
        return json.propertyStream().map(Map.Entry::getKey).toList();
    }

    /** Returns the name of an object's only member, which is how the node writes one of several variants. */
    String variant() {
        require(json.isObject() && json.size() == 1, "an object with one member");
        return names().getFirst();
    }

    String text() {
        require(json.isTextual(), "a string");
        return json.textValue();
    }

    boolean bool() {
        require(json.isBoolean(), "true or false");
        return json.booleanValue();
    }

    boolean flag(boolean ifAbsent) {
        return isAbsent() ? ifAbsent : bool();
    }

    BigInteger unsigned(int bits) {
        BigInteger value = json.isIntegralNumber() ? json.bigIntegerValue() : BigInteger.ONE.negate();
        require(value.signum() >= 0 && value.bitLength() <= bits, "a whole number of " + bits + " bits");
        return value;
    }

    long u64() {
        return unsigned(Long.SIZE).longValue();
    }

    int u16() {
        return unsigned(Short.SIZE).intValue();
    }

    /** Reads an array of numbers. */
    byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        list(item -> item.unsigned(Byte.SIZE).intValue()).forEach(out::write);
        return out.toByteArray();
    }

    /** Reads an array of 32 numbers, which is how payloads hold keys, points and scalars. */
    Bytes32 bytes32() {
        require(json.size() == Bytes32.LENGTH, "an array of 32 numbers");
        return Bytes32.of(bytes());
    }

    byte[] hex() {
        return parsed(HexFormat.of()::parseHex, "hex");
    }

    Bytes32 hash() {
        return parsed(Bytes32::fromHex, "a hash");
    }

    Address address() {
        return parsed(Address::parse, "an address");
    }

    IllegalArgumentException isNot(String expected) {
        return new IllegalArgumentException(path + (json.isMissingNode() ? " is missing" : " is not " + expected));
    }

    <T> T parsed(Function<String, T> parse, String expected) {
        String text = text();
        try {
            return parse.apply(text);
        } catch (IllegalArgumentException _) {
            throw isNot(expected);
        }
    }

    private void require(boolean condition, String expected) {
        if (!condition) {
            throw isNot(expected);
        }
    }
}
