package dev.tosval.ledger.rpc;

import static dev.tosval.fixture.NodeTransaction.A;
import static dev.tosval.fixture.NodeTransaction.B;
import static dev.tosval.fixture.NodeTransaction.shownAs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.core.address.Address;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Cell;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.builder.Deposit;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.FeeType;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.PrivacyPayloads;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.SessionKey;
import dev.tosval.fixture.NodeTransaction;
import java.io.IOException;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RebuilderTest {
    private static final String ZEROS = "'" + "00".repeat(64) + "'";
    private static final String SHIELD = "{'shield_transfers':[{'amount':5,'asset':#A,'commitment':$A,'destination':$B,"
            + "'extra_data':null,'proof':{'Y_H':$B,'Y_P':$A,'z':$A},'receiver_handle':$B}]}";

    static Stream<NodeTransaction> payments() {
        return Stream.of(
                NodeTransaction.burn(5),
                shownAs(
                        Payload.transfers(List.of(
                                Transfer.of(A, B, 1).withExtra(new byte[] {-1}),
                                Transfer.of(A, B, 2).withExtra(new byte[0]))),
                        "{'transfers':[{'amount':1,'asset':#A,'destination':@B,'extra_data':[255]},"
                                + "{'amount':2,'asset':#A,'destination':@B,'extra_data':[]}]}",
                        builder -> builder.feeType(FeeType.ENERGY),
                        "null"),
                shownAs(
                        Payload.multisig(1, List.of(B, A)),
                        "{'multi_sig':{'participants':[$B,$A],'threshold':1}}",
                        builder -> builder.coSignature(3, new byte[64]).coSignature(1, new byte[64]),
                        "{'signatures':[{'id':3,'signature':" + ZEROS + "},{'id':1,'signature':" + ZEROS + "}]}"),
                shownAs(
                        Payload.deleteMultisig(),
                        "{'multi_sig':{'participants':[],'threshold':0}}",
                        builder -> builder.withMultisigSection().feeType(FeeType.UNO),
                        "{'signatures':[]}"),
                shownAs(Payload.registerName("Zoë"), "{'register_name':{'name':'Zoë'}}"),
                shownAs(PrivacyPayloads.shield(sealed(A, B, B, A, A), new byte[1]), SHIELD),
                shownAs(
                        PrivacyPayloads.unshield(sealed(A, B, A, B, B, A, A), new byte[1]),
                        "{'unshield_transfers':[{'amount':5,'asset':#A,'commitment':$A,'ct_validity_proof':{'Y_0':$A,'Y_1':$B,"
                                + "'Y_2':$B,'z_r':$A,'z_x':$A},'destination':$B,'extra_data':null,'sender_handle':$B}]}"));
    }

    static Stream<NodeTransaction> energy() {
        return Stream.of(
                shownAs(EnergyPayloads.freeze(5, 7), "{'energy':{'FreezeTos':{'amount':5,'duration':{'days':7}}}}"),
                shownAs(
                        EnergyPayloads.delegate(List.of(new EnergyRecords.Share(A, 5)), 7),
                        "{'energy':{'FreezeTosDelegate':{'delegatees':[{'amount':5,'delegatee':$A}],'duration':{'days':7}}}}"),
                shownAs(
                        EnergyPayloads.unfreeze(5, true, 2L, B),
                        "{'energy':{'UnfreezeTos':{'amount':5,'delegatee_address':$B,'from_delegation':true,'record_index':2}}}"),
                shownAs(
                        EnergyPayloads.unfreeze(5),
                        "{'energy':{'UnfreezeTos':{'amount':5,'delegatee_address':null,'from_delegation':false,'record_index':null}}}"),
                shownAs(EnergyPayloads.withdraw(), "{'energy':'WithdrawUnfrozen'}"));
    }

    static Stream<NodeTransaction> agents() {
        return Stream.of(
                agent(
                        AgentPayloads.register(A, B, B, A),
                        "'Register':{'controller':$A,'energy_pool':$B,'policy_hash':#B,'session_key_root':#A}"),
                agent(AgentPayloads.updatePolicy(A), "'UpdatePolicy':{'policy_hash':#A}"),
                agent(AgentPayloads.rotateController(A), "'RotateController':{'new_controller':$A}"),
                agent(AgentPayloads.setStatus(1), "'SetStatus':{'status':1}"),
                agent(AgentPayloads.setEnergyPool(null), "'SetEnergyPool':{'energy_pool':null}"),
                agent(AgentPayloads.setSessionKeyRoot(B), "'SetSessionKeyRoot':{'session_key_root':#B}"),
                agent(
                        AgentPayloads.addSessionKey(new SessionKey(1, A, 2, 3, List.of(B), List.of(A))),
                        "'AddSessionKey':{'key':{'allowed_assets':[#A],'allowed_targets':[$B],'expiry_topoheight':2,"
                                + "'key_id':1,'max_value_per_window':3,'public_key':$A}}"),
                agent(AgentPayloads.revokeSessionKey(1), "'RevokeSessionKey':{'key_id':1}"));
    }

    static Stream<NodeTransaction> contracts() {
        List<Cell> primitives = List.of(
                Cell.NULL,
                Cell.bool(true),
                Cell.string("s"),
                Cell.unsigned(256, BigInteger.TEN),
                Cell.range(16, BigInteger.ONE, BigInteger.TWO),
                Cell.hash(A),
                Cell.address(Address.of(B, 3)),
                Cell.signature(new byte[64]));
        String json = Stream.of(
                        "{'type':'null'}",
                        "{'type':'boolean','value':true}",
                        "{'type':'string','value':'s'}",
                        "{'type':'u256','value':'10'}",
                        "{'type':'range','value':[{'type':'u16','value':1},{'type':'u16','value':2}]}",
                        "{'type':'opaque','value':{'type':'Hash','value':#A}}",
                        "{'type':'opaque','value':{'type':'Address','value':@B}}",
                        "{'type':'opaque','value':{'type':'Signature','value':" + ZEROS + "}}")
                .map(primitive -> "{'type':'default','value':" + primitive + "}")
                .toList()
                .toString();
        return Stream.of(
                invoke(List.of(3, 0, 4, 1, 2)),
                invoke(List.of(4, 3, 2, 1, 0)),
                shownAs(
                        ContractPayloads.invoke(
                                A,
                                List.of(),
                                1,
                                2,
                                List.of(Cell.map(List.of(Map.entry(Cell.bytes(new byte[1]), Cell.array(primitives)))))),
                        "{'invoke_contract':{'contract':#A,'deposits':{},'entry_id':1,'max_gas':2,'parameters':[{'type':'map',"
                                + "'value':[[{'type':'bytes','value':[0]},{'type':'object','value':" + json
                                + "}]]}]}}"),
                shownAs(
                        ContractPayloads.deploy(
                                HexFormat.of().parseHex("7f454c46"), 2, List.of(new Deposit(B, 1), new Deposit(A, 3))),
                        "{'deploy_contract':{'invoke':{'deposits':{#A:3,#B:1},'max_gas':2},'module':'7f454c46'}}"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource({"payments", "energy", "agents", "contracts"})
    void shouldGiveTheWireBytesBack(NodeTransaction tx) throws IOException {
        assertThat(rebuilt(tx.json())).isEqualTo(tx.hex());
    }

    static Stream<Arguments> lost() {
        String burn = NodeTransaction.burn(5).json();
        byte[] commitments = new WireWriter().u8(1).bytes(new byte[256]).toArray();
        return Stream.of(
                Arguments.of(burn.replace("\"amount\":5", "\"amount\":6"), "does not give its hash"),
                Arguments.of(
                        burn.replace("\"amount\":5", "\"amount\":5.0"), "tx.data.burn.amount is not a whole number"),
                Arguments.of(burn.replace("\"fee\"", "\"tip\""), "tx.fee is missing"),
                Arguments.of(burn.replace("burn", "uno_transfers"), "range proof"),
                Arguments.of(burn.replace("burn", "mint"), "tx.data.mint is not a known type"),
                Arguments.of(
                        shownAs(Payload.deleteMultisig(), "{'deploy_contract':{'invoke':null,'module':{}}}")
                                .json(),
                        "not public"),
                Arguments.of(
                        shownAs(PrivacyPayloads.shield(sealed(A, B, B, A, A), commitments), SHIELD)
                                .json(),
                        "source commitments"),
                Arguments.of(invoke(List.of(8, 7, 6, 5, 4, 3, 2, 1, 0)).json(), "order of its 9 deposits"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("lost")
    void shouldSayWhyWhenNoBytesGiveTheHash(String json, String reason) {
        assertThatThrownBy(() -> rebuilt(json))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(reason);
    }

    private static String rebuilt(String json) throws IOException {
        return HexFormat.of().formatHex(Rebuilder.wireBytes(new Member("tx", new ObjectMapper().readTree(json))));
    }

    private static NodeTransaction agent(Payload payload, String member) {
        return shownAs(payload, "{'agent_account':{" + member + "}}");
    }

    private static NodeTransaction invoke(List<Integer> assets) {
        List<Deposit> deposits = assets.stream()
                .map(n -> new Deposit(Bytes32.fromHex("%064x".formatted(n)), n))
                .toList();
        String sorted =
                assets.stream().sorted().map(n -> "'%064x':%d".formatted(n, n)).collect(Collectors.joining(","));
        return shownAs(
                ContractPayloads.invoke(A, deposits, 1, 2, List.of()),
                "{'invoke_contract':{'contract':#A,'deposits':{" + sorted
                        + "},'entry_id':1,'max_gas':2,'parameters':[]}}");
    }

    private static List<PrivacyPayloads.Entry> sealed(Bytes32... fields) {
        WireWriter proof = new WireWriter();
        Stream.of(fields).forEach(proof::bytes32);
        return List.of(new PrivacyPayloads.Entry(Transfer.of(A, B, 5), proof.toArray()));
    }
}
