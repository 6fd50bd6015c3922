package dev.tosval.core.address;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.bytes.Bytes32;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AddressTest {
    private static final Bytes32 KEY =
            Bytes32.fromHex("f05bc1df2831717c2992d85b57e0cf3d123fd6c254257de5f784be369747b249");
    private static final String MAINNET = "tos17pdurhegx9chc2vjmpd40cx085frl4kz2sjhme0hsjlrd968kfysq2k545v";
    private static final String OTHERS = "tst17pdurhegx9chc2vjmpd40cx085frl4kz2sjhme0hsjlrd968kfysq3xa5uq";

    @Test
    void shouldWriteAndReadTheKnownAddresses() {
        assertThat(Address.of(KEY, 0)).hasToString(MAINNET).isEqualTo(Address.parse(MAINNET));
        assertThat(Address.of(KEY, 3)).hasToString(OTHERS).isEqualTo(Address.parse(OTHERS));
        assertThat(Address.parse(MAINNET).isMainnet()).isTrue();
        assertThat(Address.parse(OTHERS).isMainnet()).isFalse();
        assertThat(Address.parse(OTHERS).key()).isEqualTo(KEY);
    }

    @Test
    void shouldKeepEmbeddedDataAndDropWhatFollowsIt() {
        Address address = Address.parse(text("tos", "01000207" + "ffff"));

        assertThat(address.key()).isEqualTo(KEY);
        assertThat(address).hasToString(text("tos", "01000207"));
    }

    @Test
    void shouldRefuseEveryChangeOfOneCharacter() {
        for (int i = 0; i < MAINNET.length(); i++) {
            String changed =
                    MAINNET.substring(0, i) + (MAINNET.charAt(i) == 'q' ? 'p' : 'q') + MAINNET.substring(i + 1);
            assertThatThrownBy(() -> Address.parse(changed)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    static Stream<Arguments> badAddresses() {
        String data = Bech32.parse(MAINNET).data();
        return Stream.of(
                Arguments.of("", "Separator not found"),
                Arguments.of("tos1qq", "Invalid length"),
                Arguments.of(MAINNET.toUpperCase(Locale.ROOT), "Invalid case"),
                Arguments.of(MAINNET.replace('p', 'b'), "Invalid character at position 6"),
                Arguments.of(MAINNET.replace("tos", "tst"), "Invalid checksum"),
                Arguments.of(text("btc", "00"), "Invalid prefix"),
                Arguments.of(new Bech32("tos", data + "q").toString(), "Invalid padding"),
                Arguments.of(new Bech32("tos", data.substring(0, 52) + "p").toString(), "Invalid padding"),
                Arguments.of(text("tos", ""), "Invalid address data"),
                Arguments.of(text("tos", "02"), "Invalid address data"));
    }

    @ParameterizedTest
    @MethodSource("badAddresses")
    void shouldNameTheCauseWhenTextIsNoAddress(String text, String cause) {
        assertThatThrownBy(() -> Address.parse(text)).hasMessageStartingWith(cause);
    }

    private static String text(String prefix, String tail) {
        return Bech32.of(prefix, HexFormat.of().parseHex(KEY + tail)).toString();
    }
}
