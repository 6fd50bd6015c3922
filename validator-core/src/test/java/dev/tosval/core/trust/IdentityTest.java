package dev.tosval.core.trust;

import static dev.tosval.core.ExtensionChain.ALICE;
import static dev.tosval.core.ExtensionChain.BOB;
import static dev.tosval.core.ExtensionChain.CAROL;
import static dev.tosval.core.ExtensionChain.CONTROLLER;
import static dev.tosval.core.ExtensionChain.FUNDS;
import static dev.tosval.core.ExtensionChain.SESSION;
import static dev.tosval.core.block.Verdict.ACCEPTED;
import static dev.tosval.core.block.Verdict.AGENT_ACCOUNT_FROZEN;
import static dev.tosval.core.block.Verdict.AGENT_ACCOUNT_UNAUTHORIZED;
import static dev.tosval.core.block.Verdict.IDENTITY_FULL;
import static dev.tosval.core.block.Verdict.IDENTITY_NOT_FOUND;
import static dev.tosval.core.block.Verdict.INVALID_FORMAT;
import static dev.tosval.core.block.Verdict.TRUST_INVALID_PARAMETER;
import static dev.tosval.core.block.Verdict.TRUST_UNAUTHORIZED;
import static dev.tosval.core.trust.TrustPayloads.register;
import static dev.tosval.core.trust.TrustPayloads.setLink;
import static dev.tosval.core.trust.TrustPayloads.setMetadata;
import static dev.tosval.core.trust.TrustPayloads.setOperator;
import static dev.tosval.core.trust.TrustPayloads.setUri;
import static dev.tosval.core.trust.TrustPayloads.tag;
import static dev.tosval.core.trust.TrustPayloads.transfer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.ExtensionChain;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.trust.state.Identity;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentityTest {
    private static final byte[] VALUE = {1, 2};

    private final ExtensionChain chain =
            new ExtensionChain(genesis -> genesis.account(Account.of(Bytes32.ZERO, FUNDS)));
    private final Bytes32 registration = chain.accepts(ALICE, register("ipfs://a", Map.of("name", VALUE), true));

    @Test
    void shouldNumberIdentitiesFromOneAndFindThem() {
        chain.accepts(ALICE, register("", Map.of(), false));
        assertThat(queries().identityCount()).isEqualTo(2);
        assertThat(identity())
                .isEqualTo(new Identity(
                        1,
                        registration,
                        ALICE.publicKey(),
                        1,
                        1,
                        Optional.of(ALICE.publicKey()),
                        "ipfs://a",
                        new TreeMap<>(Map.of("name", "0102")),
                        new TreeMap<>()));
        assertThat(queries().registeredBy(registration)).contains(identity());
        assertThat(queries().linkedTo(ALICE.publicKey())).contains(identity());
        chain.gives(IDENTITY_NOT_FOUND, ALICE, setUri(0, ""));
        chain.gives(IDENTITY_NOT_FOUND, ALICE, setUri(3, ""));
    }

    @Test
    void shouldLetAnOperatorEditButNotTransferOrAppoint() {
        chain.gives(TRUST_UNAUTHORIZED, BOB, setUri(1, "b"));
        chain.gives(TRUST_UNAUTHORIZED, BOB, setMetadata(1, "name", VALUE));
        chain.accepts(ALICE, setOperator(1, BOB.publicKey(), true));
        chain.accepts(BOB, setUri(1, "b"));
        chain.accepts(BOB, setMetadata(1, "name", new byte[0]));
        chain.gives(TRUST_INVALID_PARAMETER, BOB, setMetadata(1, "name", new byte[0]));
        chain.gives(TRUST_UNAUTHORIZED, BOB, transfer(1, BOB.publicKey()));
        chain.gives(TRUST_UNAUTHORIZED, BOB, setOperator(1, CAROL.publicKey(), true));
        assertThat(identity()).extracting(Identity::uri, Identity::metadata).containsExactly("b", Map.of());
    }

    @Test
    void shouldKeepDelegatesFromMovingAuthority() {
        chain.delegate(ALICE, FUNDS, List.of(), List.of());
        for (PrivateKey delegate : List.of(CONTROLLER, SESSION)) {
            chain.gives(AGENT_ACCOUNT_UNAUTHORIZED, ALICE, delegate, transfer(1, BOB.publicKey()));
            chain.gives(AGENT_ACCOUNT_UNAUTHORIZED, ALICE, delegate, setOperator(1, BOB.publicKey(), true));
            chain.gives(AGENT_ACCOUNT_UNAUTHORIZED, ALICE, delegate, setLink(1, false));
            chain.gives(AGENT_ACCOUNT_UNAUTHORIZED, ALICE, delegate, register("", Map.of(), true));
            chain.gives(ACCEPTED, ALICE, delegate, setUri(1, "b"));
        }
        chain.accepts(ALICE, AgentPayloads.setStatus(1));
        chain.gives(AGENT_ACCOUNT_FROZEN, ALICE, transfer(1, BOB.publicKey()));
    }

    @Test
    void shouldMoveTheTokenAndLeaveTheAccountBehind() {
        chain.accepts(ALICE, setOperator(1, CAROL.publicKey(), true));
        chain.accepts(ALICE, transfer(1, BOB.publicKey()));
        assertThat(identity())
                .extracting(
                        Identity::owner, Identity::ownerMandate, Identity::account, Identity::operators, Identity::uri)
                .containsExactly(BOB.publicKey(), 3L, Optional.empty(), Map.of(), "ipfs://a");
        assertThat(queries().linkedTo(ALICE.publicKey())).isEmpty();
        chain.gives(TRUST_UNAUTHORIZED, ALICE, setUri(1, "b"));
        chain.gives(TRUST_UNAUTHORIZED, CAROL, setUri(1, "b"));
    }

    @Test
    void shouldLinkAnAccountOnlyWhenBothSidesAgree() {
        chain.gives(TRUST_UNAUTHORIZED, BOB, setLink(1, true));
        chain.gives(TRUST_UNAUTHORIZED, BOB, setLink(1, false));
        chain.gives(TRUST_INVALID_PARAMETER, ALICE, register("", Map.of(), true));
        chain.accepts(ALICE, setOperator(1, BOB.publicKey(), true));
        chain.accepts(BOB, setLink(1, true));
        chain.accepts(ALICE, setOperator(1, BOB.publicKey(), false));
        assertThat(queries().linkedTo(BOB.publicKey())).contains(identity());
        assertThat(queries().linkedTo(ALICE.publicKey())).isEmpty();
        chain.accepts(BOB, setLink(1, false));
        chain.gives(TRUST_INVALID_PARAMETER, ALICE, setLink(1, false));
    }

    @Test
    void shouldGiveTheZeroKeyNoRole() {
        chain.gives(TRUST_INVALID_PARAMETER, ALICE, transfer(1, Bytes32.ZERO));
        chain.gives(TRUST_INVALID_PARAMETER, ALICE, setOperator(1, Bytes32.ZERO, true));
        byte[] fromZero =
                chain.builder(Bytes32.ZERO, register("", Map.of(), false)).assemble(new byte[64]);
        assertThat(chain.send(fromZero).verdict()).isEqualTo(TRUST_UNAUTHORIZED);
    }

    @Test
    void shouldStopAt16OperatorsAnd16Entries() {
        chain.gives(TRUST_INVALID_PARAMETER, ALICE, setOperator(1, ALICE.publicKey(), true));
        chain.gives(TRUST_INVALID_PARAMETER, ALICE, setOperator(1, BOB.publicKey(), false));
        for (int i = 1; i <= 17; i++) {
            chain.gives(i <= 16 ? ACCEPTED : IDENTITY_FULL, ALICE, setOperator(1, tag("operator" + i), true));
            chain.gives(i <= 15 ? ACCEPTED : IDENTITY_FULL, ALICE, setMetadata(1, "key" + i, new byte[512]));
        }
        chain.accepts(ALICE, setMetadata(1, "name", new byte[512]));
        chain.accepts(ALICE, setUri(1, "u".repeat(512)));
    }

    @ParameterizedTest
    @CsvSource({
        "128, 00 0000 02 0162 0001 01 0161 0001 01, the metadata keys do not ascend",
        "128, 00 0000 02 0161 0001 01 0161 0001 01, the metadata keys do not ascend",
        "128, 00 0000 01 0161 0000, a metadata value is empty",
        "128, 00 0000 11, more than 16 metadata entries",
        "128, 00 0001 ff 00, not UTF-8",
        "130, 0000000000000001 0201, more than 512 bytes",
        "131, 0000000000000001 0120 0000, visible ASCII",
        "131, 0000000000000001 0161 0201, more than 512 bytes",
        "133, 0000000000000001 02, neither 0 nor 1",
        "139, 00, type is unknown"
    })
    void shouldNotDecodeAPayloadPastALimitOrInASecondEncoding(int type, String hex, String fault) {
        Payload payload = Payload.raw(type, HexFormat.of().parseHex(hex.replace(" ", "")));
        TransactionResult result =
                chain.send(chain.builder(ALICE.publicKey(), payload).sign(ALICE));
        assertThat(result.verdict()).isEqualTo(INVALID_FORMAT);
        assertThat(result.reason()).contains(fault);
    }

    private TrustQueries queries() {
        return new TrustQueries(chain.state());
    }

    private Identity identity() {
        return queries().identity(1).orElseThrow();
    }
}
