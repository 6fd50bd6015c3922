package dev.tosval.core.builder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.keys.PrivateKey;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** The public vector {@code burn_success}, and values derived from it. */
class KnownTransactionTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final PrivateKey KEY = PrivateKey.of(Arrays.copyOf(new byte[] {2}, 32));

    private final TransactionBuilder burn = new TransactionBuilder(
                    3, KEY.publicKey(), Payload.burn(Bytes32.ZERO, 100_000))
            .fee(100_000)
            .nonce(5);

    @Test
    void shouldGiveTheKnownHashWhenSigned() {
        byte[] wire = burn.sign(KEY);

        assertThat(Blake3.of(wire, 0, wire.length))
                .hasToString("604f3f9a9929b37ae973f610ec56ffdbe4b300e970b8da711a16358c528b9b01");
        assertThat(burn.signingBytes()).isEqualTo(Arrays.copyOf(wire, 132));
        assertThat(burn.assemble(Arrays.copyOfRange(wire, 133, 197))).isEqualTo(wire);
    }

    @Test
    void shouldGiveTheKnownMultisigMessage() {
        assertThat(HEX.formatHex(burn.coSigningMessage()))
                .isEqualTo("d082dc6468cfbfd69693d3ffdb7a0798951e232f48c00102f6acf346ff13c931");
    }

    @Test
    void shouldGiveTheKnownContractAddressAndTargetKey() {
        Bytes32 address = ContractPayloads.address(KEY.publicKey(), HEX.parseHex("7f454c46"));

        assertThat(address).hasToString("9a0f6dfe62355e0a0f91875b6aabe36ecf946be9d43ad4599e867ebee3ba39f5");
        assertThat(ContractPayloads.targetKey(address))
                .hasToString("0c8f54444cd508d05d059cb99a4ce0805aa04486da0033023c6f1f183120e213");
    }
}
