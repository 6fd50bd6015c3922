package dev.tosval.core.keys;

import static dev.tosval.core.internal.crypto.curve.Numbers.ORDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.ScalarKernel;
import dev.tosval.core.internal.crypto.Signer;
import dev.tosval.core.internal.crypto.curve.Numbers;
import java.math.BigInteger;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class PrivateKeyTest {
    private static final HexFormat HEX = HexFormat.of();

    /** The signing bytes of a burn of 100,000 by the key 2. */
    private static final byte[] MESSAGE =
            HEX.parseHex("0103f05bc1df2831717c2992d85b57e0cf3d123fd6c254257de5f784be369747b24900" + "00".repeat(32)
                    + "00000000000186a0" + "00000000000186a0" + "00" + "0000000000000005" + "00".repeat(40));

    @Test
    void shouldSignAsTheNetworksTestSignerDoes() {
        PrivateKey key = PrivateKey.of(Numbers.littleEndian(BigInteger.TWO, 32));

        assertThat(key.publicKey()).hasToString("f05bc1df2831717c2992d85b57e0cf3d123fd6c254257de5f784be369747b249");
        assertThat(HEX.formatHex(key.sign(MESSAGE, 0, MESSAGE.length)))
                .isEqualTo("1660334f0658389559187fe9d46710fc6792977769aa8f791153701acf6ab40a"
                        + "0703e10c8e91df676529478c261d563a76fdb6d66839493ec3b24eca39ff650c");
    }

    @Test
    void shouldSignTheSameAfterATripThroughBytes() {
        PrivateKey key = PrivateKey.generate();
        byte[] signature = key.sign(MESSAGE, 2, 50);

        assertThat(PrivateKey.of(key.toBytes()).sign(MESSAGE, 2, 50)).isEqualTo(signature);
        assertThat(new ScalarKernel().verify(key.publicKey(), MESSAGE, 2, 50, signature, 0))
                .isEqualTo(KeyCheck.VALID);
    }

    @Test
    void shouldDeriveTheSameKeyFromTheSameSeedOnly() {
        Bytes32 key = PrivateKey.fromSeed(new byte[] {1}).publicKey();

        assertThat(Signer.fromSeed(new byte[] {1}).publicKey()).isEqualTo(key);
        assertThat(PrivateKey.fromSeed(new byte[] {2}).publicKey()).isNotEqualTo(key);
    }

    @Test
    void shouldReduceAnOversizedScalar() {
        assertThat(PrivateKey.of(Numbers.littleEndian(ORDER.add(BigInteger.TEN), 32))
                        .toBytes())
                .isEqualTo(Numbers.littleEndian(BigInteger.TEN, 32));
    }

    @Test
    void shouldRefuseZeroAndWrongLengths() {
        assertThatThrownBy(() -> PrivateKey.of(new byte[32])).hasMessageContaining("zero");
        assertThatThrownBy(() -> PrivateKey.of(Numbers.littleEndian(ORDER, 32))).hasMessageContaining("zero");
        assertThatThrownBy(() -> PrivateKey.of(new byte[31])).hasMessageContaining("got 31");
    }

    @Test
    void shouldHideTheSecretInItsText() {
        PrivateKey key = PrivateKey.generate();

        assertThat(key).hasToString("PrivateKey[public=" + key.publicKey() + "]");
    }
}
