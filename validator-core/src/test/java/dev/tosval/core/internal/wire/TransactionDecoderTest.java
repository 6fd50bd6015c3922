package dev.tosval.core.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.crypto.Blake3;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The corners of the wire format that no vector reaches. Payloads are written in hex. */
class TransactionDecoderTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String A = "aa".repeat(32);
    private static final String B = "bb".repeat(32);
    private static final String ADDRESS_WITH_DATA = "000a0100" + A + "01";

    private final TransactionDecoder decoder = new TransactionDecoder(List.of());

    @Test
    void shouldMergeARepeatedDepositAtItsFirstPlaceWithItsLastAmount() {
        String received = "03" + deposit(A, 1) + deposit(B, 2) + deposit(A, 3);
        String merged = "02" + deposit(A, 3) + deposit(B, 2);

        assertReencoded(wire(3, A + received + "00".repeat(11)), wire(3, A + merged + "00".repeat(11)));
        assertReencoded(
                wire(4, "000000047f454c4601" + "00".repeat(8) + received),
                wire(4, "000000047f454c4601" + "00".repeat(8) + merged));
    }

    @ParameterizedTest
    @CsvSource({
        // u8 1 -> 7, u16 1 -> 8, u8 1 -> 9: only keys of the same type are equal
        "03 00000003 000101 000107 00020001 000108 000101 000109, 03 00000002 000101 000109 00020001 000108",
        // two keys that are equal only once their own repeats are merged
        "03 00000002 0300000002 0000 0000 0000 000101 0000 0300000001 0000 000101 000105, 03 00000001 0300000001 0000 000101 000105",
        "02 00000002 0100000001ff 0300000002 0000 0000 000700 0000, 02 00000002 0100000001ff 0300000002 0000 0000 000700 0000"
    })
    void shouldMergeRepeatedMapKeys(String received, String canonical) {
        assertReencoded(invoke(received), invoke(canonical));
    }

    @Test
    void shouldCallAnAddressUnstableOnlyWhenItHasTwoDistinctFields() {
        assertReencoded(
                invoke(ADDRESS_WITH_DATA + "0202 0201 000207 0201 000208"),
                invoke(ADDRESS_WITH_DATA + "0201 0201 000208"));
        assertThat(decoder.decode(invoke(ADDRESS_WITH_DATA + "0202 0201 000207 0202 000208"))
                        .isUnstable())
                .isTrue();
    }

    @Test
    void shouldNotCallATransactionUnstableForFieldsThatARepeatedKeyReplaces() {
        String twoFields = "0202 0201 000207 0202 000208";

        assertReencoded(
                invoke("0300000002 0000" + ADDRESS_WITH_DATA + twoFields + "0000 000105"),
                invoke("0300000001 0000 000105"));
        assertReencoded(
                invoke(ADDRESS_WITH_DATA + "0202 0201" + twoFields + "0201 000209"),
                invoke(ADDRESS_WITH_DATA + "0201 0201 000209"));
    }

    @Test
    void shouldLimitNestingAndAddressData() {
        assertThat(decodes(invoke("0200000001".repeat(64) + "0200000000"))).isTrue();
        assertThat(decodes(invoke("0200000001".repeat(65) + "0000"))).isFalse();
        assertThat(decodes(invoke(ADDRESS_WITH_DATA + "0008007c" + "00".repeat(124))))
                .isTrue();
        assertThat(decodes(invoke(ADDRESS_WITH_DATA + "0008007d" + "00".repeat(125))))
                .isFalse();
        assertThat(decodes(invoke(ADDRESS_WITH_DATA + "0101".repeat(100_000)))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "0009 0105 0101, true",
        "0009 0105 020001, false",
        "0009 0700 0700, false",
        "000b, false",
        "000702, false",
        "04, false"
    })
    void shouldCheckPrimitives(String cell, boolean valid) {
        assertThat(decodes(invoke(cell))).isEqualTo(valid);
    }

    @Test
    void shouldRefuseEveryCutAndAnyTrailingByte() {
        byte[] whole = invoke("0300000001 000800026869 000a00" + B);
        for (int length = 0; length <= whole.length + 1; length++) {
            assertThat(decodes(Arrays.copyOf(whole, length)))
                    .as("%d bytes", length)
                    .isEqualTo(length == whole.length);
        }
        assertThat(decoder.lengthOfFirst(Arrays.copyOf(whole, whole.length + 9)))
                .isEqualTo(whole.length);
    }

    @Test
    void shouldCountAMultisigDeletionOneByteLonger() {
        assertThat(decoder.decode(wire(2, "00")).size()).isEqualTo(159);
    }

    @Test
    void shouldAgreeWithTheJdkOnUtf8() {
        int[] edges = {
            0x00, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5,
            0xf8, 0xff
        };
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 30_000; i++) {
            byte[] text = new byte[random.nextInt(1, 5)];
            for (int at = 0; at < text.length; at++) {
                text[at] = (byte) edges[random.nextInt(at == 0 ? edges.length : 9)];
            }
            assertThat(Utf8.isValid(text, 0, text.length))
                    .as(HEX.formatHex(text))
                    .isEqualTo(isUtf8ToTheJdk(text));
        }
    }

    private static boolean isUtf8ToTheJdk(byte[] text) {
        return Arrays.equals(new String(text, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8), text);
    }

    private void assertReencoded(byte[] received, byte[] canonical) {
        TransactionView tx = decoder.decode(received);
        assertThat(tx.fault()).isEmpty();
        assertThat(tx.toArray()).isEqualTo(canonical);
        assertThat(tx.hash()).isEqualTo(Blake3.of(canonical, 0, canonical.length));
        assertThat(tx.isUnstable()).isFalse();
    }

    private boolean decodes(byte[] bytes) {
        return decoder.decode(bytes).isDecoded();
    }

    private static String deposit(String asset, long amount) {
        return asset + "00" + HEX.toHexDigits(amount);
    }

    private static byte[] invoke(String cell) {
        return wire(3, A + "00".repeat(11) + "01" + cell);
    }

    private static byte[] wire(int type, String payload) {
        return HEX.parseHex(
                "0103" + B + HEX.toHexDigits((byte) type) + payload.replace(" ", "") + "00".repeat(17 + 40 + 1 + 64));
    }
}
