package dev.tosval.core.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentIdTest {
    private static final String REGISTRY = "0x" + "ab".repeat(20);

    @Test
    void shouldPrintWhatItParses() {
        String largest = "eip155:18446744073709551615:" + REGISTRY + ":"
                + BigInteger.TWO.pow(256).subtract(BigInteger.ONE);
        assertThat(AgentId.parse(largest)).hasToString(largest);
        assertThat(AgentId.parse("tos:3:0x" + AgentId.REGISTRY + ":7")).isEqualTo(AgentId.of(3, 7));
    }

    @Test
    void shouldGiveANumberOnlyOnItsOwnChainAndRegistry() {
        assertThat(AgentId.of(3, -1).numberOn(3)).hasValue(-1);
        assertThat(AgentId.of(3, 7).numberOn(0)).isEmpty();
        assertThat(AgentId.parse("tos:3:" + REGISTRY + ":7").numberOn(3)).isEmpty();
        assertThat(AgentId.parse("tos:3:0x" + AgentId.REGISTRY + ":18446744073709551623")
                        .numberOn(3))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "tos:3:R",
                "tos:3:R:1:2",
                "TOS:3:R:1",
                "tos:03:R:1",
                "tos:3:R:01",
                "tos:3:R:+1",
                "tos:3:R:1\n",
                "tos:3:Ra:1",
                "tos:3:0xABABABABABABABABABABABABABABABABABABABAB:1",
                "tos:18446744073709551616:R:1",
                "tos:3:R:٣",
                "tos:3:R:115792089237316195423570985008687907853269984665640564039457584007913129639936"
            })
    void shouldRefuseEveryOtherForm(String text) {
        assertThatThrownBy(() -> AgentId.parse(text.replace("R", REGISTRY)))
                .isExactlyInstanceOf(IllegalArgumentException.class);
    }
}
