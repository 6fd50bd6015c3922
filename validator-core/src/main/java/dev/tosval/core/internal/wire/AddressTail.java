package dev.tosval.core.internal.wire;

/**
 * What follows the key in an address: a flag, and for an integrated address one element of at most 128 bytes.
 *
 * <pre>
 * element: | 0 | value |   | 1 | u8 n | n elements |   | 2 | u8 n | n x (value, element) |
 * </pre>
 */
public final class AddressTail {
    static final int VALUE = 0;
    static final int ARRAY = 1;
    static final int FIELDS = 2;

    private static final int MAX_ELEMENT_LENGTH = 128;

    private AddressTail() {}

    public static void skip(WireReader in) {
        if (in.bool()) {
            skipElement(in, in.position() + MAX_ELEMENT_LENGTH);
        }
    }

    // Each level takes two bytes, so the length limit bounds the recursion too.
    private static void skipElement(WireReader in, int limit) {
        int tag = in.u8();
        in.require(tag <= FIELDS, "an address element has an unknown tag");
        if (tag == VALUE) {
            skipValue(in);
        } else {
            for (int left = in.u8(); left > 0 && in.isOk(); left--) {
                if (tag == FIELDS) {
                    skipValue(in);
                }
                requireWithin(in, limit);
                skipElement(in, limit);
            }
        }
        requireWithin(in, limit);
    }

    private static void requireWithin(WireReader in, int limit) {
        in.require(in.position() <= limit, "the data in an address is longer than 128 bytes");
    }

    static void skipValue(WireReader in) {
        int tag = in.u8();
        switch (tag) {
            case 0 -> in.bool();
            case 1 -> in.skipUtf8(in.u8());
            case 2, 3, 4, 5, 6, 7 -> in.skip(1L << (tag - 2)); // u8 to u128, then a hash
            case 8 -> in.skipList(1);
            default -> in.fail("an address value has an unknown tag");
        }
    }
}
