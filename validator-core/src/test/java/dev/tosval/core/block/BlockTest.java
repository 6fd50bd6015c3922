package dev.tosval.core.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;

class BlockTest {
    private final Block block = new Block(1).add(new byte[] {9});

    @Test
    void shouldCopyFromABufferStraightIntoItsOwnArray() {
        block.add(buffer(new byte[] {1, 2, 3, 4}), 1, 2);

        assertThat(block.transaction(0)).containsExactly(9);
        assertThat(block.transaction(1)).containsExactly(2, 3);
    }

    @Test
    void shouldRefuseARangeOutsideTheBuffer() {
        assertThatThrownBy(() -> block.add(buffer(new byte[4]), 3, 2)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(block.size()).isOne();
    }

    @Test
    void shouldForgetTheDeveloperRewardWhenReused() {
        assertThat(block.developerReward(5).reset(2).developerReward()).isZero();
    }

    /** Agrona's own buffers need a JVM flag, which the tests must do without, as a host may. */
    private DirectBuffer buffer(byte[] bytes) {
        return (DirectBuffer) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DirectBuffer.class}, (_, method, arguments) -> {
                    if (method.getName().equals("capacity")) {
                        return bytes.length;
                    }
                    assertThat(arguments[1]).isSameAs(block.bytes());
                    System.arraycopy(bytes, (int) arguments[0], arguments[1], (int) arguments[2], (int) arguments[3]);
                    return null;
                });
    }
}
