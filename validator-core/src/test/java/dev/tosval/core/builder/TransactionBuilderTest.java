package dev.tosval.core.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.keys.PrivateKey;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TransactionBuilderTest {
    private static final PrivateKey KEY = PrivateKey.fromSeed(new byte[] {1});
    private static final Bytes32 A = Bytes32.fromHex("aa".repeat(32));
    private static final Transfer TRANSFER = Transfer.of(A, 1);

    @Test
    void shouldPayExactlyTheMinimumFeeOnBothSidesOfEachKibibyte() {
        for (int coSignatures = 0; coSignatures <= 2; coSignatures++) {
            for (int extra = 580; extra < 730; extra++) {
                TransactionBuilder builder =
                        builder(Payload.transfers(List.of(TRANSFER, TRANSFER.withExtra(new byte[extra]))));
                for (int id = 0; id < coSignatures; id++) {
                    builder.coSignature(id, new byte[64]);
                }
                TransactionView tx = decode(builder.assemble(new byte[64]));
                assertThat(tx.fee()).isEqualTo(tx.minimumFee());
            }
        }
    }

    @Test
    void shouldDefaultToTheFeeThatTheTypeNeeds() {
        assertThat(decode(builder(EnergyPayloads.withdraw()).sign(KEY)).fee()).isZero();
        assertThat(decode(builder(Payload.registerName("abc")).sign(KEY)).fee()).isEqualTo(10_000_000);
        assertThat(decode(builder(Payload.transfer(A, 1))
                                .feeType(FeeType.ENERGY)
                                .sign(KEY))
                        .fee())
                .isZero();
    }

    @Test
    void shouldLeaveThePrivacySectionUnsigned() {
        byte[] section = new WireWriter().u8(1).bytes(new byte[256]).toArray();
        TransactionBuilder builder =
                builder(PrivacyPayloads.shield(List.of(new PrivacyPayloads.Entry(TRANSFER, new byte[160])), section));

        assertThat(builder.signingBytes()).isEqualTo(decode(builder.sign(KEY)).signingBytes());
    }

    @Test
    void shouldGiveTheSameBytesWhenCoSignaturesAreCollectedApart() {
        Payload payload = Payload.deleteMultisig();
        TransactionBuilder apart = builder(payload).fee(builder(payload).minimumFee(1));
        apart.coSignature(4, KEY.sign(apart.coSigningMessage(), 0, 32));

        assertThat(apart.sign(KEY)).isEqualTo(builder(payload).coSigner(4, KEY).sign(KEY));
    }

    @Test
    void shouldWriteAnEmptyMultisigSectionWhenAsked() {
        assertThat(decode(builder(Payload.transfer(A, 1)).withMultisigSection().sign(KEY))
                        .hasMultisigSection())
                .isTrue();
    }

    @Test
    void shouldNestCellsExactlyAsDeepAsTheDecoderAllows() {
        Cell cell = Cell.array(List.of());
        for (int depth = 0; depth < 64; depth++) {
            cell = Cell.array(List.of(cell));
        }
        List<Cell> deepest = List.of(cell);

        decode(builder(ContractPayloads.invoke(A, List.of(), 0, 0, deepest)).sign(KEY));
        assertThatThrownBy(() -> Cell.array(deepest)).hasMessage("the depth of a cell must be 0 to 64, not 65");
    }

    static Stream<Arguments> unencodable() {
        Map.Entry<Cell, Cell> pair = Map.entry(Cell.u64(1), Cell.NULL);
        byte[] tooHigh = HexFormat.of().parseHex("ff".repeat(64));
        return Stream.of(
                refusal("transfers must be 1 to 500, not 0", () -> Payload.transfers(List.of())),
                refusal("not 501", () -> Payload.transfers(Collections.nCopies(501, TRANSFER))),
                refusal("extra data must be 0 to 1024", () -> TRANSFER.withExtra(new byte[1025])),
                refusal("participant is given twice", () -> Payload.multisig(1, List.of(A, A))),
                refusal("threshold must be 1 to 255", () -> Payload.multisig(0, List.of(A))),
                refusal("not 66", () -> Payload.registerName("é".repeat(33))),
                refusal("surrogate", () -> Payload.registerName("abc" + (char) 0xd800)),
                refusal("type must be 0 to 255", () -> Payload.raw(256, new byte[0])),
                refusal("days must be 3 to 365", () -> EnergyPayloads.freeze(1, 2)),
                refusal("record index", () -> EnergyPayloads.unfreeze(1, true, -1L, null)),
                refusal("ELF", () -> ContractPayloads.deploy(new byte[4])),
                refusal(
                        "deposit is given twice",
                        () -> ContractPayloads.invoke(A, Collections.nCopies(2, new Deposit(A, 1)), 0, 0, List.of())),
                refusal("map is given twice", () -> Cell.map(List.of(pair, pair))),
                refusal("256 cannot be", () -> Cell.unsigned(8, BigInteger.valueOf(256))),
                refusal(
                        "proof must be 160",
                        () -> PrivacyPayloads.shield(
                                List.of(new PrivacyPayloads.Entry(TRANSFER, new byte[1])), new byte[1])),
                refusal("group order", () -> builder(Payload.deleteMultisig()).assemble(tooHigh)),
                refusal(
                        "1 is given twice",
                        () -> builder(Payload.deleteMultisig()).coSigner(1, KEY).coSigner(1, KEY)));
    }

    @ParameterizedTest
    @MethodSource("unencodable")
    void shouldRefuseWhatWouldNotDecode(String cause, ThrowingCallable build) {
        assertThatThrownBy(build).isInstanceOf(IllegalArgumentException.class).hasMessageContaining(cause);
    }

    private static Arguments refusal(String cause, ThrowingCallable build) {
        return Arguments.of(cause, build);
    }

    private static TransactionBuilder builder(Payload payload) {
        return new TransactionBuilder(3, KEY.publicKey(), payload);
    }

    private static TransactionView decode(byte[] wire) {
        TransactionView tx = new TransactionDecoder(List.of()).decode(wire);
        assertThat(tx.fault()).isEmpty();
        return tx;
    }
}
