package dev.tosval.ledger.rpc;

import dev.tosval.core.builder.Cell;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.builder.Deposit;
import dev.tosval.core.bytes.Bytes32;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads contract payloads. A fault is an {@link IllegalArgumentException}. */
final class ContractJson {
    private static final int U256_BITS = 256;
    private static final int U256_DIGITS = 78;

    private ContractJson() {}

    static Candidates invoke(Member body) {
        Bytes32 contract = body.get("contract").hash();
        int entryId = body.get("entry_id").u16();
        long maxGas = body.get("max_gas").u64();
        List<Cell> parameters = body.get("parameters").list(ContractJson::cell);
        return new Candidates(
                deposits(body), order -> ContractPayloads.invoke(contract, order, entryId, maxGas, parameters));
    }

    static Candidates deploy(Member body) {
        byte[] module = module(body.get("module"));
        Member call = body.get("invoke");
        if (call.isAbsent()) {
            return Candidates.only(ContractPayloads.deploy(module));
        }
        long maxGas = call.get("max_gas").u64();
        return new Candidates(deposits(call), order -> ContractPayloads.deploy(module, maxGas, order));
    }

    /** A library that is not public defines this member. Guessing is safe, because the hash has the last word. */
    private static byte[] module(Member module) {
        if (module.json().isObject()) {
            throw new IllegalArgumentException("how the node's JSON shows a contract's module is not public");
        }
        return module.json().isTextual() ? module.hex() : module.bytes();
    }

    private static List<Deposit> deposits(Member call) {
        Member deposits = call.get("deposits");
        return deposits.names().stream()
                .map(asset ->
                        new Deposit(Bytes32.fromHex(asset), deposits.get(asset).u64()))
                .toList();
    }

    private static Cell cell(Member cell) {
        Member value = cell.get("value");
        return switch (cell.get("type").text()) {
            case "default" -> primitive(value);
            case "bytes" -> Cell.bytes(value.bytes());
            case "object" -> Cell.array(value.list(ContractJson::cell));
            case "map" -> Cell.map(value.list(item -> pair(item, ContractJson::cell)));
            default -> throw cell.isNot("a known kind of cell");
        };
    }

    private static Cell primitive(Member primitive) {
        Member value = primitive.get("value");
        return switch (primitive.get("type").text()) {
            case "null" -> Cell.NULL;
            case "boolean" -> Cell.bool(value.bool());
            case "string" -> Cell.string(value.text());
            case "opaque" -> opaque(value);
            case "range" -> {
                Map.Entry<Member, Member> bounds = pair(value, bound -> bound);
                yield Cell.range(bits(bounds.getKey()), number(bounds.getKey()), number(bounds.getValue()));
            }
            default -> Cell.unsigned(bits(primitive), number(primitive));
        };
    }

    private static Cell opaque(Member opaque) {
        Member value = opaque.get("value");
        return switch (opaque.get("type").text()) {
            case "Hash" -> Cell.hash(value.hash());
            case "Address" -> Cell.address(value.address());
            case "Signature" -> Cell.signature(value.hex());
            default -> throw opaque.isNot("a known kind of opaque value");
        };
    }

    private static int bits(Member number) {
        String type = number.get("type").text();
        if (!type.matches("u(8|16|32|64|128|256)")) {
            throw number.isNot("a known kind of primitive");
        }
        return Integer.parseInt(type.substring(1));
    }

    private static BigInteger number(Member number) {
        Member value = number.get("value");
        if (bits(number) < U256_BITS) {
            return value.unsigned(bits(number));
        }
        if (value.text().length() > U256_DIGITS) {
            throw value.isNot("a whole number of 256 bits");
        }
        return value.parsed(BigInteger::new, "a decimal number");
    }

    private static <T> Map.Entry<T, T> pair(Member pair, Function<Member, T> read) {
        List<T> items = pair.list(read);
        if (items.size() != 2) {
            throw pair.isNot("a pair");
        }
        return Map.entry(items.getFirst(), items.getLast());
    }
}
