package dev.tosval.core.address;

import java.io.ByteArrayOutputStream;

/** The checksummed base-32 text of BIP-173, in lower case only and without its length limit, as the node reads it. */
record Bech32(String prefix, String data) {
    private static final String ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
    private static final int[] GENERATORS = {0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3};
    private static final char SEPARATOR = '1';
    private static final int CHECKSUM_DIGITS = 6;
    private static final int DIGIT_BITS = 5;
    private static final int DIGIT_MASK = 31;

    static Bech32 of(String prefix, byte[] bytes) {
        StringBuilder data = new StringBuilder();
        int pending = 0;
        int bits = 0;
        for (byte b : bytes) {
            pending = pending << Byte.SIZE | Byte.toUnsignedInt(b);
            for (bits += Byte.SIZE; bits >= DIGIT_BITS; bits -= DIGIT_BITS) {
                data.append(digit(pending >>> (bits - DIGIT_BITS)));
            }
        }
        if (bits > 0) {
            data.append(digit(pending << (DIGIT_BITS - bits)));
        }
        return new Bech32(prefix, data.toString());
    }

    static Bech32 parse(String text) {
        require(text.chars().noneMatch(c -> c >= 'A' && c <= 'Z'), "Invalid case: an address is in lower case");
        int separator = text.lastIndexOf(SEPARATOR);
        require(separator >= 0, "Separator not found");
        for (int i = separator + 1; i < text.length(); i++) {
            if (ALPHABET.indexOf(text.charAt(i)) < 0) {
                throw new IllegalArgumentException("Invalid character at position " + (i + 1));
            }
        }
        int dataEnd = text.length() - CHECKSUM_DIGITS;
        require(dataEnd > separator, "Invalid length: too short for a checksum");
        Bech32 parsed = new Bech32(text.substring(0, separator), text.substring(separator + 1, dataEnd));
        require(text.endsWith(parsed.checksum()), "Invalid checksum");
        return parsed;
    }

    byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int pending = 0;
        int bits = 0;
        for (int i = 0; i < data.length(); i++) {
            pending = pending << DIGIT_BITS | ALPHABET.indexOf(data.charAt(i));
            bits += DIGIT_BITS;
            if (bits >= Byte.SIZE) {
                bits -= Byte.SIZE;
                out.write(pending >>> bits);
            }
        }
        require(bits < DIGIT_BITS && (pending & ((1 << bits) - 1)) == 0, "Invalid padding");
        return out.toByteArray();
    }

    @Override
    public String toString() {
        return prefix + SEPARATOR + data + checksum();
    }

    private String checksum() {
        int sum = 1;
        for (int i = 0; i < prefix.length(); i++) {
            sum = absorb(sum, prefix.charAt(i) >>> DIGIT_BITS);
        }
        sum = absorb(sum, 0);
        for (int i = 0; i < prefix.length(); i++) {
            sum = absorb(sum, prefix.charAt(i) & DIGIT_MASK);
        }
        for (int i = 0; i < data.length(); i++) {
            sum = absorb(sum, ALPHABET.indexOf(data.charAt(i)));
        }
        for (int i = 0; i < CHECKSUM_DIGITS; i++) {
            sum = absorb(sum, 0);
        }
        StringBuilder checksum = new StringBuilder();
        for (int i = CHECKSUM_DIGITS - 1; i >= 0; i--) {
            checksum.append(digit((sum ^ 1) >>> (i * DIGIT_BITS)));
        }
        return checksum.toString();
    }

    /** One step of the polynomial division, whose remainder has six digits. */
    private static int absorb(int sum, int value) {
        int next = (sum & 0x1ffffff) << DIGIT_BITS ^ value;
        for (int i = 0; i < GENERATORS.length; i++) {
            next ^= (sum >>> (25 + i) & 1) * GENERATORS[i];
        }
        return next;
    }

    private static char digit(int value) {
        return ALPHABET.charAt(value & DIGIT_MASK);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
