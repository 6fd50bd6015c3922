package dev.tosval.core.builder;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.WireWriter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A parameter of a contract call. Immutable; two cells are equal when their bytes are. */
public final class Cell {
    /** The null value. */
    public static final Cell NULL = primitive(0, out -> {});

    private static final int MAX_BYTES = 1_000_000;
    private static final int MAX_ITEMS = 10_000;
    private static final int MAX_DEPTH = 64;
    private static final List<Integer> NUMBER_BITS = List.of(8, 16, 32, 64, 128, 256);
    private static final int OPAQUE = 10;

    private final byte[] encoded;
    /** How many arrays and maps that are not empty lie within each other here. */
    private final int depth;

    private Cell(WireWriter out, int depth) {
        this.encoded = out.toArray();
        this.depth = (int) Encoding.within(depth, 0, MAX_DEPTH, "the depth of a cell");
    }

    /** Returns a 64-bit number, read as unsigned. */
    public static Cell u64(long value) {
        return unsigned(Long.SIZE, new BigInteger(Long.toUnsignedString(value)));
    }

    /** Returns a number of 8, 16, 32, 64, 128 or 256 bits. */
    public static Cell unsigned(int bits, BigInteger value) {
        return new Cell(number(new WireWriter().u8(0), bits, value), 0);
    }

    /** Returns a range between two numbers of the same width. */
    public static Cell range(int bits, BigInteger start, BigInteger end) {
        return primitive(9, out -> number(number(out, bits, start), bits, end));
    }

    /** Returns a boolean. */
    public static Cell bool(boolean value) {
        return primitive(7, out -> out.bool(value));
    }

    /** Returns a text of up to 65,535 bytes. */
    public static Cell string(String value) {
        byte[] text = Encoding.utf8(value);
        Encoding.within(text.length, 0, 0xFFFF, "the length of a string in bytes");
        return primitive(8, out -> out.u16(text.length).bytes(text));
    }

    /** Returns a hash. */
    public static Cell hash(Bytes32 hash) {
        return primitive(OPAQUE, out -> out.u8(0).bytes32(hash));
    }

    /** Returns an address. One that embeds two or more named fields has no stable encoding on the node. */
    public static Cell address(Address address) {
        return primitive(OPAQUE, out -> out.u8(1).bool(address.isMainnet()).bytes(address.toBytes()));
    }

    /** Returns a 64-byte signature. */
    public static Cell signature(byte[] signature) {
        return primitive(OPAQUE, out -> out.u8(2).bytes(Encoding.signature(signature)));
    }

    /** Returns a copy of up to 1,000,000 bytes. */
    public static Cell bytes(byte[] bytes) {
        Encoding.within(bytes.length, 0, MAX_BYTES, "the length of a cell of bytes");
        return new Cell(new WireWriter().u8(1).u32(bytes.length).bytes(bytes), 0);
    }

    /** Returns an array of up to 10,000 cells. */
    public static Cell array(List<Cell> items) {
        return container(2, items.size(), items);
    }

    /** Returns a map of up to 10,000 pairs with distinct keys, in this order. */
    public static Cell map(List<Map.Entry<Cell, Cell>> pairs) {
        Encoding.requireDistinct(pairs.stream().map(Map.Entry::getKey).toList(), "the key of a map");
        List<Cell> cells = pairs.stream()
                .flatMap(pair -> Stream.of(pair.getKey(), pair.getValue()))
                .toList();
        return container(3, pairs.size(), cells);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cell that && Arrays.equals(encoded, that.encoded);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(encoded);
    }

    /** Returns the bytes in hex. */
    @Override
    public String toString() {
        return HexFormat.of().formatHex(encoded);
    }

    void write(WireWriter out) {
        out.bytes(encoded);
    }

    private static Cell container(int tag, int count, List<Cell> cells) {
        WireWriter out = new WireWriter().u8(tag).u32(Encoding.within(count, 0, MAX_ITEMS, "the number of items"));
        cells.forEach(cell -> cell.write(out));
        return new Cell(
                out, cells.stream().mapToInt(cell -> cell.depth + 1).max().orElse(0));
    }

    private static Cell primitive(int tag, Consumer<WireWriter> body) {
        WireWriter out = new WireWriter().u8(0).u8(tag);
        body.accept(out);
        return new Cell(out, 0);
    }

    private static WireWriter number(WireWriter out, int bits, BigInteger value) {
        if (!NUMBER_BITS.contains(bits) || value.signum() < 0 || value.bitLength() > bits) {
            throw new IllegalArgumentException(value + " cannot be an unsigned number of " + bits + " bits");
        }
        // The bit above the number fixes the length of its bytes.
        return out.u8(1L + NUMBER_BITS.indexOf(bits)).bytes(value.setBit(bits).toByteArray(), 1, bits / Byte.SIZE);
    }
}
