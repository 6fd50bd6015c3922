package dev.tosval.server;

import static dev.tosval.server.TestServer.AGENT;
import static dev.tosval.server.TestServer.ALICE;
import static dev.tosval.server.TestServer.ASSET;
import static dev.tosval.server.TestServer.BOB;
import static dev.tosval.server.TestServer.CHAIN;
import static dev.tosval.server.TestServer.CONTROLLER;
import static dev.tosval.server.TestServer.POLICY;
import static dev.tosval.server.TestServer.SESSION;
import static dev.tosval.server.TestServer.STRANGER;
import static dev.tosval.server.TestServer.TOS;
import static dev.tosval.server.TestServer.address;
import static dev.tosval.server.TestServer.draft;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.address.Address;
import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.fixture.Client;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueriesTest {
    private static final Address UNKNOWN = Address.of(STRANGER, CHAIN);
    private static final String NOT_FOUND = ": Data not found on disk: load data";

    private static TestServer server;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        server = new TestServer(directory);
        client = server.anyone;
        server.apply(
                101,
                draft(ALICE, 0, EnergyPayloads.freeze(5 * TOS, 3)).sign(ALICE),
                draft(ALICE, 1, EnergyPayloads.delegate(List.of(new EnergyRecords.Share(BOB.publicKey(), 2 * TOS)), 7))
                        .sign(ALICE));
        server.apply(
                140,
                draft(ALICE, 2, EnergyPayloads.unfreeze(TOS)).sign(ALICE),
                draft(ALICE, 3, Payload.multisig(1, List.of(BOB.publicKey(), AGENT.publicKey())))
                        .sign(ALICE));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void shouldGiveAnAgentsRecordUnderEitherPrefix() {
        expect(
                client.result("get_agent_account", Address.of(AGENT.publicKey(), 0)),
                "{'meta':{'controller':'" + address(CONTROLLER) + "','energy_pool':null,'owner':'" + address(AGENT)
                        + "','policy_hash':'" + POLICY + "','session_key_root':null,'status':0}}");
        expect(client.result("has_agent_account", address(AGENT)), "{'has_agent_account':true}");
    }

    @Test
    void shouldListSessionKeysInUnsignedOrder() {
        String scoped = "{'allowed_assets':['" + Bytes32.ZERO + "'],'allowed_targets':['" + address(BOB)
                + "'],'expiry_topoheight':500,'key_id':18446744073709551615,'max_value_per_window':100000000,'public_key':'"
                + address(SESSION) + "'}";
        expect(client.result("get_agent_session_key", address(AGENT), -1L), "{'key':" + scoped + "}");
        expect(client.result("get_agent_session_key", address(AGENT), 3), "{'key':null}");
        JsonNode keys = client.result("get_agent_session_keys", address(AGENT)).get("keys");
        assertThat(keys.findValuesAsText("key_id")).containsExactly("2", "18446744073709551615");
    }

    @Test
    void shouldGiveEmptyAgentResultsForPlainAndUnknownAccounts() {
        for (Address address : List.of(address(BOB), UNKNOWN)) {
            expect(client.result("get_agent_account", address), "{'meta':null}");
            expect(client.result("has_agent_account", address), "{'has_agent_account':false}");
            expect(client.result("get_agent_session_key", address, 1), "{'key':null}");
            expect(client.result("get_agent_session_keys", address), "{'keys':[]}");
        }
    }

    @Test
    void shouldGiveNonces() {
        expect(client.result("get_topoheight"), "140");
        expect(client.result("get_nonce", address(ALICE)), "{'nonce':4,'previous_topoheight':null,'topoheight':140}");
        expect(client.result("has_nonce", address(BOB)), "{'exist':true}");
        expect(client.result("has_nonce", UNKNOWN), "{'exist':false}");
        assertThat(client.error("get_nonce", UNKNOWN))
                .isEqualTo("-32004 Error while retrieving nonce for account" + NOT_FOUND);
        assertThat(client.error("has_nonce", UNKNOWN, 5))
                .isEqualTo("-32004 Error while checking nonce at topo for account: No account found for " + UNKNOWN);
        assertThat(client.error("has_nonce", address(BOB), 5))
                .startsWith("-32004")
                .contains("no history");
    }

    @Test
    void shouldGiveBalances() {
        String context = "-32004 Error while retrieving last balance";
        expect(
                client.result("get_balance", address(ALICE), "AA".repeat(32)),
                "{'balance':18446744073709551615,'topoheight':140}");
        expect(client.result("has_balance", address(BOB), Bytes32.ZERO), "{'exist':true}");
        expect(client.result("has_balance", address(BOB), ASSET), "{'exist':false}");
        assertThat(client.error("get_balance", UNKNOWN, POLICY))
                .isEqualTo(context + ": No account found for " + UNKNOWN);
        assertThat(client.error("get_balance", address(BOB), POLICY))
                .isEqualTo(context + ": Invalid asset ID: " + POLICY);
        assertThat(client.error("get_balance", address(BOB), ASSET)).isEqualTo(context + NOT_FOUND);
        assertThat(client.error("has_balance", UNKNOWN, ASSET))
                .isEqualTo("-32004 Error while checking balance for account: No account found for " + UNKNOWN);
        assertThat(client.error("has_balance", address(BOB), ASSET, 5))
                .contains("balance at topo for account", "no history");
    }

    @Test
    void shouldRefuseBadAddressesAndTheOtherNetworks() {
        Address mainnet = Address.of(BOB.publicKey(), 0);
        String wrongNetwork = "-32602 Invalid params: Invalid network state";
        assertThat(client.error("get_nonce", mainnet)).isEqualTo(wrongNetwork);
        assertThat(client.error("has_nonce", mainnet)).isEqualTo(wrongNetwork);
        assertThat(client.error("get_balance", mainnet, ASSET)).isEqualTo(wrongNetwork);
        assertThat(client.error("has_balance", mainnet, ASSET)).isEqualTo(wrongNetwork);
        assertThat(client.error("get_energy", address(BOB) + "qq"))
                .isEqualTo("-32602 Invalid params: Invalid checksum");
        assertThat(client.error("get_energy", BOB.publicKey())).startsWith("-32602 Invalid params: ");
        assertThat(client.error("get_balance", address(BOB), "0x" + "0".repeat(62)))
                .isEqualTo("-32602 Invalid params: Invalid hex");
    }

    @Test
    void shouldGiveEnergyRecords() {
        expect(
                client.result("get_energy", address(ALICE)),
                "{'available_energy':30,'delegated_records':[{'can_unlock':false,'duration':'7_days','entries':[{'amount':200000000,"
                        + "'delegatee':'" + address(BOB)
                        + "','energy':28}],'freeze_topoheight':101,'remaining_blocks':31,"
                        + "'total_amount':200000000,'total_energy':28,'unlock_topoheight':171}],'energy':30,"
                        + "'freeze_records':[{'amount':400000000,'can_unlock':true,'duration':'3_days','energy_gained':24,"
                        + "'freeze_topoheight':101,'remaining_blocks':0,'unlock_topoheight':131}],'frozen_tos':600000000,"
                        + "'last_update':140,'pending_unfreezes':[{'amount':100000000,'can_withdraw':false,"
                        + "'expire_topoheight':280,'remaining_blocks':140}]}");
        expect(
                client.result("get_energy", UNKNOWN),
                "{'available_energy':0,'delegated_records':[],'energy':0,'freeze_records':[],'frozen_tos':0,"
                        + "'last_update':140,'pending_unfreezes':[]}");
    }

    @Test
    void shouldGiveMultisigConfigurations() {
        expect(client.result("has_multisig", address(ALICE)), "true");
        expect(client.result("has_multisig", address(BOB)), "false");
        expect(
                client.result("get_multisig", address(ALICE)),
                "{'state':{'active':{'participants':['" + address(BOB) + "','" + address(AGENT)
                        + "'],'threshold':1}},'topoheight':140}");
        assertThat(client.error("has_multisig", UNKNOWN))
                .isEqualTo("-32004 Error while checking if account has multisig" + NOT_FOUND);
        assertThat(client.error("get_multisig", UNKNOWN))
                .isEqualTo("-32004 Error while retrieving multisig" + NOT_FOUND);
        assertThat(client.error("get_multisig", address(BOB)))
                .isEqualTo("-32004 Error while retrieving multisig: no multisig found");
    }

    @Test
    void shouldReportHealthAndMetrics() {
        assertThat(client.send("/health", null).body()).isEqualTo("{\"status\":\"ok\",\"topoheight\":140}");
        assertThat(client.send("/metrics", null).body())
                .contains(
                        "tosval_verdicts_total{at=\"block\",verdict=\"Accepted\"} 4.0",
                        "tosval_signers_total{at=\"block\",role=\"account\"} 4.0",
                        "tosval_blocks_total{valid=\"true\"} 2.0",
                        "tosval_topoheight 140.0",
                        "tosval_ring_depth ",
                        "tosval_key_cache_hits_total ",
                        "tosval_stage_latency_seconds_sum{stage=\"verify\"}",
                        "tosval_rpc_seconds_count{method=\"tosval_apply_block\"} 2");
    }

    /** Compares text, so the order of members counts. */
    private static void expect(JsonNode actual, String singleQuoted) {
        assertThat(actual).hasToString(singleQuoted.replace('\'', '"'));
    }
}
