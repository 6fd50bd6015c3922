package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;

/**
 * Checks the payloads of the two contract types, and notes whether they may hold repeats that the node merges.
 *
 * <pre>
 * invoke:   | contract | deposits | u16 entry id | u64 max gas | u8 n | n cells |
 * deploy:   | u32 length | module | u8 flag | u64 max gas | deposits |
 * deposits: | u8 n | n x (asset, u8 0, u64 amount) |
 * </pre>
 */
final class ContractSyntax {
    static final int DEPOSIT_LENGTH = 41;

    static final int PRIMITIVE = 0;
    static final int BYTES = 1;
    static final int ARRAY = 2;
    static final int MAP = 3;

    static final int OPAQUE = 10;
    static final int OPAQUE_ADDRESS = 1;

    private static final int ELF_MAGIC = 0x7f454c46;
    private static final int MAX_MODULE_LENGTH = 10 << 20;
    private static final int MAX_BYTES_LENGTH = 1_000_000;
    private static final int MAX_ITEMS = 10_000;
    private static final int MAX_DEPTH = 64;

    private boolean mayRepeat;

    /** Returns whether the last payload has to go through the {@link Reencoder}. */
    boolean mayRepeat() {
        return mayRepeat;
    }

    void skipInvoke(WireReader in) {
        mayRepeat = false;
        in.skip(Bytes32.LENGTH);
        skipDeposits(in);
        in.skip(Short.BYTES + Long.BYTES);
        for (int left = in.u8(); left > 0 && in.isOk(); left--) {
            skipCell(in, 0);
        }
    }

    void skipDeploy(WireReader in) {
        mayRepeat = false;
        long length = in.u32();
        in.require(length >= Integer.BYTES && length <= MAX_MODULE_LENGTH, "a module is not 4 bytes to 10 MiB long");
        in.require(in.u32() == ELF_MAGIC, "a module is not an ELF file");
        in.skip(Math.max(length - Integer.BYTES, 0));
        if (in.bool()) {
            in.skip(Long.BYTES);
            skipDeposits(in);
        }
    }

    private void skipDeposits(WireReader in) {
        int count = in.u8();
        int first = in.position();
        for (int i = 0; i < count; i++) {
            in.skip(Bytes32.LENGTH);
            in.require(in.u8() == 0, "a deposit is of an unknown kind");
            in.skip(Long.BYTES);
        }
        mayRepeat |= in.isOk() && Repeats.among(in.bytes(), first, count, DEPOSIT_LENGTH);
    }

    private void skipCell(WireReader in, int depth) {
        int tag = in.u8();
        switch (tag) {
            case PRIMITIVE -> skipPrimitive(in);
            case BYTES -> {
                long length = in.u32();
                in.require(length <= MAX_BYTES_LENGTH, "a bytes cell is longer than 1,000,000");
                in.skip(length);
            }
            case ARRAY, MAP -> {
                long count = in.u32();
                in.require(count <= MAX_ITEMS, "a cell has more than 10,000 items");
                in.require(count == 0 || depth < MAX_DEPTH, "cells are nested more than 64 deep");
                mayRepeat |= tag == MAP && count > 1;
                for (long left = tag == MAP ? 2 * count : count; left > 0 && in.isOk(); left--) {
                    skipCell(in, depth + 1);
                }
            }
            default -> in.fail("a cell has an unknown tag");
        }
    }

    void skipPrimitive(WireReader in) {
        int tag = in.u8();
        switch (tag) {
            case 0 -> {} // null
            case 1, 2, 3, 4, 5, 6 -> skipNumber(in, tag);
            case 7 -> in.bool();
            case 8 -> in.skipUtf8(in.u16());
            case 9 -> skipRange(in);
            case OPAQUE -> skipOpaque(in);
            default -> in.fail("a primitive has an unknown tag");
        }
    }

    /** Tags 1 to 6 are u8 to u256. */
    private static void skipNumber(WireReader in, int tag) {
        in.skip(1L << (tag - 1));
    }

    private static void skipRange(WireReader in) {
        int tag = in.u8();
        if (tag < 1 || tag > 6) {
            in.fail("a range is not of numbers");
            return;
        }
        skipNumber(in, tag);
        in.require(in.u8() == tag, "the bounds of a range differ in type");
        skipNumber(in, tag);
    }

    private void skipOpaque(WireReader in) {
        switch (in.u8()) {
            case 0 -> in.skip(Bytes32.LENGTH);
            case OPAQUE_ADDRESS -> {
                in.bool();
                in.skip(Bytes32.LENGTH);
                int tail = in.position();
                AddressTail.skip(in);
                mayRepeat |= in.position() > tail + 1;
            }
            case 2 -> in.skipSignature();
            default -> in.fail("an opaque value is of an unknown kind");
        }
    }
}
