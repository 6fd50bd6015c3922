package dev.tosval.core.internal.crypto;

import static dev.tosval.core.internal.crypto.curve.Numbers.ORDER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.crypto.curve.Numbers;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScalarsTest {
    @Test
    void shouldAcceptExactlyTheNumbersBelowTheOrder() {
        for (int bit = 0; bit < 256; bit++) {
            BigInteger step = BigInteger.ONE.shiftLeft(bit);
            for (BigInteger value :
                    List.of(step, ORDER, ORDER.add(step), ORDER.subtract(step).abs())) {
                assertThat(Scalars.isCanonical(Numbers.littleEndian(value.shiftLeft(8), 33), 1))
                        .as("%x", value)
                        .isEqualTo(value.compareTo(ORDER) < 0);
            }
        }
    }
}
