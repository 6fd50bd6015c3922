package dev.tosval.history.internal.records.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.address.Address;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Cell;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.builder.Deposit;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.PrivacyPayloads;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.EnergyRecords.Share;
import dev.tosval.core.state.SessionKey;
import dev.tosval.history.internal.json.FieldText;
import dev.tosval.history.internal.records.DescribedPayload;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Builds each type, decodes it and reads its fields back, so it checks the builders and the decoder against each other too. */
class TransactionDescriptionTest {
    private static final PrivateKey KEY = PrivateKey.of(Arrays.copyOf(new byte[] {2}, 32));
    private static final Bytes32 A = Bytes32.fromHex("aa".repeat(32));
    private static final Bytes32 B = Bytes32.fromHex("bb".repeat(32));

    static Stream<Arguments> payloads() {
        Transfer transfer = Transfer.of(A, B, 7);
        return Stream.of(
                Arguments.of(Payload.burn(A, -1), "Burn{asset:A,amount:18446744073709551615}"),
                Arguments.of(
                        Payload.transfers(List.of(transfer.withExtra(new byte[] {1, 2}), transfer)),
                        "Transfers{transfers:[{asset:A,destination:B,amount:7,extra_data:0102},{asset:A,destination:B,amount:7}]}"),
                Arguments.of(Payload.multisig(3, List.of(B, A)), "MultiSig{threshold:3,participants:[B,A]}"),
                Arguments.of(Payload.deleteMultisig(), "MultiSig{threshold:0,participants:[]}"),
                Arguments.of(Payload.registerName("a\nb"), "RegisterName{name:a\\nb}"),
                Arguments.of(EnergyPayloads.freeze(5, 3), "FreezeTos{amount:5,days:3}"),
                Arguments.of(
                        EnergyPayloads.delegate(List.of(new Share(A, 5)), 365),
                        "FreezeTosDelegate{delegatees:[{delegatee:A,amount:5}],days:365}"),
                Arguments.of(EnergyPayloads.unfreeze(5), "UnfreezeTos{amount:5,from_delegation:false}"),
                Arguments.of(
                        EnergyPayloads.unfreeze(5, true, 4294967295L, A),
                        "UnfreezeTos{amount:5,from_delegation:true,record_index:4294967295,delegatee_address:A}"),
                Arguments.of(EnergyPayloads.withdraw(), "WithdrawUnfrozen{}"),
                Arguments.of(
                        AgentPayloads.register(A, B, null, A),
                        "Register{controller:A,policy_hash:B,energy_pool:null,session_key_root:A}"),
                Arguments.of(AgentPayloads.updatePolicy(A), "UpdatePolicy{policy_hash:A}"),
                Arguments.of(AgentPayloads.rotateController(A), "RotateController{new_controller:A}"),
                Arguments.of(AgentPayloads.setStatus(255), "SetStatus{status:255}"),
                Arguments.of(AgentPayloads.setEnergyPool(A), "SetEnergyPool{energy_pool:A}"),
                Arguments.of(AgentPayloads.setSessionKeyRoot(null), "SetSessionKeyRoot{session_key_root:null}"),
                Arguments.of(
                        AgentPayloads.addSessionKey(new SessionKey(1, A, 2, 3, List.of(B), List.of(A))),
                        "AddSessionKey{key_id:1,public_key:A,expiry_topoheight:2,max_value_per_window:3,"
                                + "allowed_targets:[B],allowed_assets:[A]}"),
                Arguments.of(AgentPayloads.revokeSessionKey(9), "RevokeSessionKey{key_id:9}"),
                Arguments.of(
                        PrivacyPayloads.shield(
                                List.of(new PrivacyPayloads.Entry(transfer, new byte[160])), new byte[1]),
                        "ShieldTransfers{transfers:[{asset:A,destination:B,amount:7}]}"),
                Arguments.of(
                        PrivacyPayloads.unshield(
                                List.of(new PrivacyPayloads.Entry(transfer, new byte[224])), new byte[1]),
                        "UnshieldTransfers{transfers:[{asset:A,destination:B,amount:7}]}"),
                Arguments.of(
                        PrivacyPayloads.unoTransfers(
                                List.of(new PrivacyPayloads.Entry(transfer, new byte[256])),
                                new WireWriter()
                                        .u8(0)
                                        .u16(288)
                                        .bytes(new byte[288])
                                        .toArray()),
                        "UnoTransfers{transfers:[{asset:A,destination:B}]}"));
    }

    @ParameterizedTest
    @MethodSource("payloads")
    void shouldNameEveryFieldOfAPayload(Payload payload, String expected) {
        assertThat(described(payload)).isEqualTo(expected);
    }

    @Test
    void shouldShowEveryKindOfContractParameter() {
        Address address = Address.read(true, HexFormat.of().parseHex(A + "01000207"));
        List<Cell> cells = List.of(
                Cell.map(List.of(Map.entry(Cell.string("k"), Cell.array(List.of(Cell.NULL, Cell.bool(true)))))),
                Cell.unsigned(128, BigInteger.TWO.pow(127)),
                Cell.range(8, BigInteger.TWO, BigInteger.ONE),
                Cell.address(address),
                Cell.hash(B),
                Cell.signature(new byte[64]),
                Cell.bytes(new byte[] {9}));

        assertThat(described(ContractPayloads.invoke(A, List.of(new Deposit(B, 4)), 5, 6, cells)))
                .isEqualTo("InvokeContract{contract:A,target_key:" + ContractPayloads.targetKey(A)
                        + ",deposits:[{asset:B,amount:4}],max_gas:6,entry_id:5,parameters:["
                        + "{map:[{key:{string:k},value:{array:[{null:null},{bool:true}]}}]},"
                        + "{u128:170141183460469231731687303715884105728},{range:[{u8:2},{u8:1}]},"
                        + "{address:" + address + "},{hash:B},{signature:" + "00".repeat(64) + "},{bytes:09}]}");
    }

    @Test
    void shouldShowWhereADeployLands() {
        assertThat(described(
                        ContractPayloads.deploy(HexFormat.of().parseHex("7f454c46"), 6, List.of(new Deposit(A, 1)))))
                .startsWith("DeployContract{contract:9a0f6dfe62355e0a")
                .contains("deposits:[{asset:A,amount:1}],max_gas:6,module_size:4,module_hash:00a0cf9af76f7e29")
                .endsWith("calls_constructor:true}");
    }

    @Test
    void shouldLayTheFieldsOutAsText() {
        byte[] wire = new TransactionBuilder(3, KEY.publicKey(), Payload.burn(A, -1))
                .nonce(5)
                .reference(B, 8)
                .coSignature(2, new byte[64])
                .sign(KEY);

        assertThat(FieldText.lines(TransactionDescription.of(decode(wire))))
                .containsSequence(
                        "source_address: tst17pdurhegx9chc2vjmpd40cx085frl4kz2sjhme0hsjlrd968kfysq3xa5uq",
                        "type: Burn",
                        "type_id: 0",
                        "payload:",
                        "  asset: " + A,
                        "  amount: 18446744073709551615",
                        "fee: 15000 (0.00015 TOS)",
                        "fee_type: tos",
                        "nonce: 5",
                        "reference:",
                        "  hash: " + B,
                        "  topoheight: 8",
                        "multisig:",
                        "  0:",
                        "    id: 2",
                        "    signature: " + "00".repeat(64));
    }

    private static String described(Payload payload) {
        DescribedPayload described =
                TransactionDescription.payload(decode(new TransactionBuilder(3, KEY.publicKey(), payload).sign(KEY)));
        return (described.name() + described.fields())
                .replace("\"", "")
                .replace(A.toString(), "A")
                .replace(B.toString(), "B");
    }

    private static TransactionView decode(byte[] wire) {
        TransactionView tx = new TransactionDecoder(List.of()).decode(wire);
        assertThat(tx.fault()).isEmpty();
        return tx;
    }
}
