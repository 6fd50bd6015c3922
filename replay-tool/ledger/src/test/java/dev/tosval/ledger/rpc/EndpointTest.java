package dev.tosval.ledger.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        120                           | 120
        Sun, 01 Mar 2026 00:00:07 GMT | 7
        Sat, 28 Feb 2026 00:00:00 GMT | 0
        99999999999999999999          | 2147483647
        -5                            | 0
        soon                          | 0
                                      | 0
        """)
    void shouldReadRetryAfter(String header, long seconds) {
        assertThat(Endpoint.retryAfter(header, Instant.parse("2026-03-01T00:00:00Z")))
                .hasSeconds(seconds);
    }
}
