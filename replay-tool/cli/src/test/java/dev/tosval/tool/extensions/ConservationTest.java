package dev.tosval.tool.extensions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.state.StateView;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConservationTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void shouldNeitherCreateNorLoseFundsWhateverIsSent(long seed) {
        RandomHistory history = new RandomHistory(seed);
        List<BigInteger> atGenesis = totals(history);
        for (int block = 0; block < 200; block++) {
            history.grow(false);

            assertThat(totals(history)).as("after block %d", block).isEqualTo(atGenesis);
            long tip = history.state().globals().topoheight();
            for (Escrow escrow : history.escrows()) {
                assertThat(unsigned(escrow.totalAmount()))
                        .isEqualTo(unsigned(escrow.amount())
                                .add(unsigned(escrow.releasedAmount()))
                                .add(unsigned(escrow.refundedAmount())));
                assertThat(escrow.releaseDueAt().orElse(Long.MAX_VALUE)).isGreaterThan(tip);
            }
        }
        assertThat(history.acceptedTypes()).containsExactly(24, 25, 26, 27, 28);
        assertThat(history.escrows()).extracting(Escrow::state).contains(EscrowState.RELEASED, EscrowState.REFUNDED);
    }

    /** For each asset, what the accounts and the escrows hold together. */
    private static List<BigInteger> totals(RandomHistory history) {
        StateView state = history.state();
        List<Escrow> escrows = history.escrows();
        return RandomHistory.ASSETS.stream()
                .map(asset -> LongStream.concat(
                                RandomHistory.KEYS.stream()
                                        .mapToLong(key -> state.balance(key.publicKey(), asset)
                                                .orElseThrow()),
                                escrows.stream()
                                        .filter(escrow -> escrow.terms().asset().equals(asset))
                                        .mapToLong(Escrow::amount))
                        .mapToObj(ConservationTest::unsigned)
                        .reduce(BigInteger.ZERO, BigInteger::add))
                .toList();
    }

    private static BigInteger unsigned(long value) {
        return new BigInteger(Long.toUnsignedString(value));
    }
}
