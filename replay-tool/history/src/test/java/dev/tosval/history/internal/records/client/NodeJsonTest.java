package dev.tosval.history.internal.records.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.fixture.Vectors;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shapes that an import of a development network does not reach. */
class NodeJsonTest {
    private static final String VALIDITY = " ct_validity_proof/Y_0 ct_validity_proof/Y_1 ct_validity_proof/Y_2"
            + " ct_validity_proof/z_r ct_validity_proof/z_x";

    /** The members that follow an entry's extra data, in wire order. */
    private static final Map<String, String> SEALED = Map.of(
            "shield_transfers", "commitment receiver_handle proof/Y_H proof/Y_P proof/z",
            "unshield_transfers", "commitment sender_handle" + VALIDITY,
            "uno_transfers", "commitment sender_handle receiver_handle" + VALIDITY);

    @Test
    void shouldShowEachProofElementOfAPrivacyTransferUnderItsName() {
        Set<String> seen = new HashSet<>();
        for (JsonNode block : Vectors.parseLines(
                Vectors.text(Path.of("../src/test/resources/vectors/privacy/chain/blocks.jsonl.gz")))) {
            for (JsonNode hex : block.get("txs")) {
                byte[] wire = HexFormat.of().parseHex(hex.asText());
                if (!Wire.decode(wire).isDecoded()) {
                    continue;
                }
                JsonNode tx = show(wire);
                String type = tx.get("data").fieldNames().next();
                if (SEALED.containsKey(type) && seen.add(type)) {
                    JsonNode entry = tx.get("data").get(type).get(0);
                    String sealed = Stream.of(SEALED.get(type).split(" "))
                            .flatMap(name -> entry.requiredAt("/" + name).valueStream())
                            .map(number -> "%02x".formatted(number.intValue()))
                            .collect(Collectors.joining());
                    assertThat(hex.asText())
                            .contains(sealed)
                            .isEqualTo(tx.get("hex").asText());
                    assertThat(entry.has("amount")).isEqualTo(!type.equals("uno_transfers"));
                }
                if (seen.equals(SEALED.keySet())) {
                    return;
                }
            }
        }
        throw new AssertionError("the vectors hold only " + seen);
    }

    @Test
    void shouldShowEveryMemberOfAnUnfreezeAndAWithdrawalAsAName() {
        assertThat(data(EnergyPayloads.unfreeze(5, false, 2L, null)))
                .isEqualTo(
                        "{'energy':{'UnfreezeTos':{'amount':5,'from_delegation':false,'record_index':2,'delegatee_address':null}}}");
        assertThat(data(EnergyPayloads.withdraw())).isEqualTo("{'energy':'WithdrawUnfrozen'}");
        assertThat(data(Payload.deleteMultisig())).isEqualTo("{'multi_sig':{'threshold':0,'participants':[]}}");
    }

    private static String data(Payload payload) {
        byte[] wire = new TransactionBuilder(3, Bytes32.ZERO, payload).assemble(new byte[Wire.SIGNATURE_BYTES]);
        return show(wire).get("data").toString().replace('"', '\'');
    }

    private static JsonNode show(byte[] wire) {
        return Vectors.parse(NodeJson.of(wire).toString());
    }
}
