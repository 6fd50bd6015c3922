package dev.tosval.core.trust;

import static dev.tosval.core.ExtensionChain.ALICE;
import static dev.tosval.core.ExtensionChain.BOB;
import static dev.tosval.core.ExtensionChain.CAROL;
import static dev.tosval.core.ExtensionChain.CHAIN_ID;
import static dev.tosval.core.ExtensionChain.CONTROLLER;
import static dev.tosval.core.ExtensionChain.DAVE;
import static dev.tosval.core.ExtensionChain.FEE;
import static dev.tosval.core.ExtensionChain.FUNDS;
import static dev.tosval.core.ExtensionChain.GOLD;
import static dev.tosval.core.ExtensionChain.SESSION;
import static dev.tosval.core.ExtensionChain.TOS;
import static dev.tosval.core.block.Verdict.ACCEPTED;
import static dev.tosval.core.block.Verdict.AGENT_ACCOUNT_POLICY_VIOLATION;
import static dev.tosval.core.block.Verdict.FEEDBACK_ALREADY_REVOKED;
import static dev.tosval.core.block.Verdict.FEEDBACK_AUTHORIZATION_EXPIRED;
import static dev.tosval.core.block.Verdict.FEEDBACK_AUTHORIZATION_VOID;
import static dev.tosval.core.block.Verdict.FEEDBACK_NOT_FOUND;
import static dev.tosval.core.block.Verdict.INVALID_FEEDBACK_AUTHORIZATION;
import static dev.tosval.core.block.Verdict.SELF_ASSESSMENT;
import static dev.tosval.core.block.Verdict.TRUST_INVALID_PARAMETER;
import static dev.tosval.core.block.Verdict.TRUST_UNAUTHORIZED;
import static dev.tosval.core.block.Verdict.VALIDATION_ALREADY_REQUESTED;
import static dev.tosval.core.block.Verdict.VALIDATION_NOT_FOUND;
import static dev.tosval.core.trust.TrustPayloads.answerValidation;
import static dev.tosval.core.trust.TrustPayloads.appendResponse;
import static dev.tosval.core.trust.TrustPayloads.authorizationMessage;
import static dev.tosval.core.trust.TrustPayloads.authorize;
import static dev.tosval.core.trust.TrustPayloads.giveFeedback;
import static dev.tosval.core.trust.TrustPayloads.register;
import static dev.tosval.core.trust.TrustPayloads.requestHash;
import static dev.tosval.core.trust.TrustPayloads.requestValidation;
import static dev.tosval.core.trust.TrustPayloads.revokeFeedback;
import static dev.tosval.core.trust.TrustPayloads.setLink;
import static dev.tosval.core.trust.TrustPayloads.setOperator;
import static dev.tosval.core.trust.TrustPayloads.tag;
import static dev.tosval.core.trust.TrustPayloads.transfer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.ExtensionChain;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.trust.state.Document;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.FeedbackAuthorization;
import dev.tosval.core.trust.state.Summary;
import dev.tosval.core.trust.state.Validation;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Alice owns identity 1, Bob may become its operator, and Carol and Dave are clients and validators. */
class ReputationTest {
    private static final Bytes32 ANY = Bytes32.ZERO;
    private static final Bytes32 FAST = tag("fast");
    private static final Bytes32 CHEAP = tag("cheap");
    private static final Document FILE = new Document("ipfs://file", Optional.empty());
    private static final long FOREVER = -1;

    private final ExtensionChain chain = new ExtensionChain();

    @BeforeEach
    void registerAgent() {
        chain.accepts(ALICE, register("", Map.of(), false));
    }

    @Test
    void shouldSummarizeByClientAndTagAndLeaveOutWhatIsRevoked() {
        chain.accepts(CAROL, giveFeedback(1, 100, FAST, CHEAP, FILE, leave(ALICE, 1, CAROL)));
        chain.accepts(CAROL, giveFeedback(1, 51, FAST, ANY, FILE, leave(ALICE, 1, CAROL)));
        chain.accepts(DAVE, giveFeedback(1, 0, CHEAP, CHEAP, FILE, leave(ALICE, 1, DAVE)));
        assertThat(reputation(Set.of(), ANY, ANY)).containsExactly(3L, 5_033, 50);
        assertThat(reputation(Set.of(), FAST, ANY)).containsExactly(2L, 7_550, 76);
        assertThat(reputation(Set.of(CAROL.publicKey(), DAVE.publicKey(), ANY), ANY, CHEAP))
                .containsExactly(2L, 5_000, 50);
        assertThat(reputation(Set.of(DAVE.publicKey()), FAST, ANY)).containsExactly(0L, 0, 0);

        chain.gives(FEEDBACK_NOT_FOUND, DAVE, revokeFeedback(1, 2));
        chain.accepts(CAROL, revokeFeedback(1, 2));
        chain.gives(FEEDBACK_ALREADY_REVOKED, CAROL, revokeFeedback(1, 2));
        chain.accepts(BOB, appendResponse(1, CAROL.publicKey(), 2, FILE));
        chain.gives(TRUST_INVALID_PARAMETER, BOB, appendResponse(1, CAROL.publicKey(), 2, Document.NONE));
        chain.gives(FEEDBACK_NOT_FOUND, BOB, appendResponse(1, CAROL.publicKey(), 0, FILE));
        chain.accepts(ALICE, transfer(1, BOB.publicKey()));
        assertThat(reputation(Set.of(), FAST, ANY)).containsExactly(1L, 10_000, 100);
        assertThat(queries().listFeedback(1, 2, 1))
                .containsExactly(new Feedback(1, CAROL.publicKey(), 2, 2, 5_100, FAST, ANY, 3, true, 1));
    }

    @Test
    void shouldAverageExactlyWhenTheSumPasses64Bits() {
        BigInteger count = BigInteger.TWO.pow(64).subtract(BigInteger.ONE);
        Summary summary =
                new Summary(-1, count.multiply(BigInteger.valueOf(9_950)).subtract(BigInteger.ONE));
        assertThat(summary).extracting(Summary::averageBps, Summary::score).containsExactly(9_949, 99);
    }

    @Test
    void shouldRefuseAnAuthorizationForAnythingElse() {
        Bytes32 carol = CAROL.publicKey();
        Bytes32 alice = ALICE.publicKey();
        chain.accepts(ALICE, register("", Map.of(), false));
        for (FeedbackAuthorization terms : List.of(
                new FeedbackAuthorization(2, carol, 9, FOREVER, CHAIN_ID, AgentId.REGISTRY, alice, 1),
                new FeedbackAuthorization(1, DAVE.publicKey(), 9, FOREVER, CHAIN_ID, AgentId.REGISTRY, alice, 1),
                new FeedbackAuthorization(1, carol, 9, FOREVER, 1, AgentId.REGISTRY, alice, 1),
                new FeedbackAuthorization(1, carol, 9, FOREVER, CHAIN_ID, GOLD, alice, 1))) {
            chain.gives(INVALID_FEEDBACK_AUTHORIZATION, CAROL, rate(authorize(terms, ALICE)));
        }
        chain.gives(FEEDBACK_AUTHORIZATION_VOID, CAROL, rate(leave(CAROL, 1, CAROL)));
        chain.gives(TRUST_INVALID_PARAMETER, CAROL, giveFeedback(1, 101, ANY, ANY, FILE, leave(ALICE, 1, CAROL)));
    }

    @Test
    void shouldRefuseAnAuthorizationWithAnyByteChanged() {
        byte[] good = leave(ALICE, 1, CAROL);
        for (int i = 0; i < good.length - 64; i++) {
            byte[] changed = good.clone();
            changed[i] ^= 1;
            assertThat(chain.send(chain.builder(CAROL.publicKey(), rate(changed))
                                    .sign(CAROL))
                            .isAccepted())
                    .as("byte %d", i)
                    .isFalse();
        }
        chain.accepts(CAROL, rate(good));
    }

    @Test
    void shouldSignAMessageThatNoTransactionOrCoSignatureHas() {
        FeedbackAuthorization terms = terms(ALICE, 1, CAROL, 9, FOREVER);
        byte[] message = authorizationMessage(terms);
        assertThat(message)
                .hasSize(37 + 129)
                .startsWith("tosval/trust/feedback-authorization/1".getBytes(StandardCharsets.UTF_8));
        byte[] hash = Blake3.of(message, 0, message.length).toArray();
        chain.gives(INVALID_FEEDBACK_AUTHORIZATION, CAROL, rate(authorize(terms, ALICE.sign(message, 37, 129))));
        chain.gives(INVALID_FEEDBACK_AUTHORIZATION, CAROL, rate(authorize(terms, ALICE.sign(hash, 0, hash.length))));
        chain.accepts(CAROL, rate(authorize(terms, ALICE.sign(message, 0, message.length))));
    }

    @Test
    void shouldEndAnAuthorizationAtItsIndexLimitAndAtItsExpiry() {
        Payload once = rate(authorize(terms(ALICE, 1, CAROL, 1, FOREVER), ALICE));
        chain.accepts(CAROL, once);
        chain.accepts(CAROL, revokeFeedback(1, 1));
        chain.gives(FEEDBACK_AUTHORIZATION_EXPIRED, CAROL, once);
        Payload briefly = rate(authorize(terms(ALICE, 1, CAROL, -1, chain.topoheight() + 2), ALICE));
        chain.accepts(CAROL, briefly);
        chain.gives(FEEDBACK_AUTHORIZATION_EXPIRED, CAROL, briefly);
    }

    @Test
    void shouldVoidAnAuthorizationForGoodWhenTheIdentityIsTransferred() {
        Payload before = rate(leave(ALICE, 1, CAROL));
        chain.accepts(ALICE, transfer(1, BOB.publicKey()));
        chain.gives(FEEDBACK_AUTHORIZATION_VOID, CAROL, before);
        chain.accepts(BOB, transfer(1, ALICE.publicKey()));
        chain.gives(FEEDBACK_AUTHORIZATION_VOID, CAROL, before);
        chain.accepts(CAROL, rate(leave(ALICE, 3, CAROL)));
    }

    @Test
    void shouldVoidOnlyItsOwnAuthorizationsForGoodWhenAnOperatorIsRemoved() {
        chain.accepts(ALICE, setOperator(1, BOB.publicKey(), true));
        Payload byOperator = rate(leave(BOB, 2, CAROL));
        chain.accepts(CAROL, byOperator);
        chain.accepts(ALICE, setOperator(1, BOB.publicKey(), false));
        chain.gives(FEEDBACK_AUTHORIZATION_VOID, CAROL, byOperator);
        chain.accepts(ALICE, setOperator(1, BOB.publicKey(), true));
        chain.gives(FEEDBACK_AUTHORIZATION_VOID, CAROL, byOperator);
        chain.accepts(CAROL, rate(leave(ALICE, 1, CAROL)));
    }

    @Test
    void shouldNotLetOneSignatureGetRoundAFreezeOrAMultisig() {
        Payload feedback = rate(leave(ALICE, 1, CAROL));
        chain.delegate(ALICE, FUNDS, List.of(), List.of());
        chain.gives(FEEDBACK_AUTHORIZATION_VOID, CAROL, rate(leave(CONTROLLER, 1, CAROL)));
        chain.accepts(ALICE, AgentPayloads.setStatus(1));
        chain.gives(INVALID_FEEDBACK_AUTHORIZATION, CAROL, feedback);
        chain.accepts(ALICE, AgentPayloads.setStatus(0));
        chain.accepts(CAROL, feedback);
        chain.accepts(ALICE, Payload.multisig(1, List.of(BOB.publicKey())));
        chain.gives(INVALID_FEEDBACK_AUTHORIZATION, CAROL, feedback);
    }

    @Test
    void shouldRefuseFeedbackAndValidationByTheOwnerAnOperatorOrTheAccount() {
        chain.accepts(ALICE, setOperator(1, BOB.publicKey(), true));
        chain.accepts(ALICE, setOperator(1, CAROL.publicKey(), true));
        chain.accepts(CAROL, setLink(1, true));
        chain.accepts(ALICE, setOperator(1, CAROL.publicKey(), false));
        for (PrivateKey insider : List.of(ALICE, BOB, CAROL)) {
            chain.gives(SELF_ASSESSMENT, insider, rate(leave(ALICE, 1, insider)));
            chain.gives(SELF_ASSESSMENT, ALICE, requestValidation(1, insider.publicKey(), FILE));
        }
    }

    @Test
    void shouldLetASessionKeyRateOnlyWhomItMayPay() {
        chain.delegate(CAROL, FEE, List.of(ALICE.publicKey()), List.of(TOS));
        chain.gives(ACCEPTED, CAROL, SESSION, rate(leave(ALICE, 1, CAROL)));
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, CAROL, SESSION, register("", Map.of(), false));
        chain.accepts(ALICE, setOperator(1, BOB.publicKey(), true));
        chain.accepts(BOB, setLink(1, true));
        chain.gives(AGENT_ACCOUNT_POLICY_VIOLATION, CAROL, SESSION, rate(leave(ALICE, 1, CAROL)));
    }

    @Test
    void shouldCountOnlyTheLatestResponseOfTheValidatorAsked() {
        Bytes32 hash = requestHash(FILE);
        chain.gives(TRUST_UNAUTHORIZED, BOB, requestValidation(1, CAROL.publicKey(), FILE));
        chain.gives(TRUST_INVALID_PARAMETER, ALICE, requestValidation(1, ANY, FILE));
        chain.gives(TRUST_INVALID_PARAMETER, ALICE, requestValidation(1, CAROL.publicKey(), Document.NONE));
        chain.gives(VALIDATION_NOT_FOUND, CAROL, answerValidation(1, hash, 40, FAST, FILE));
        chain.accepts(ALICE, requestValidation(1, CAROL.publicKey(), FILE));
        chain.gives(
                VALIDATION_ALREADY_REQUESTED,
                ALICE,
                requestValidation(1, DAVE.publicKey(), new Document("", Optional.of(hash))));
        assertThat(queries().validationSummary(1, Set.of(), ANY)).isEqualTo(Summary.EMPTY);

        chain.gives(TRUST_UNAUTHORIZED, DAVE, answerValidation(1, hash, 40, FAST, FILE));
        chain.gives(TRUST_INVALID_PARAMETER, CAROL, answerValidation(1, hash, 101, FAST, FILE));
        chain.accepts(CAROL, answerValidation(1, hash, 40, FAST, FILE));
        chain.accepts(ALICE, setOperator(1, CAROL.publicKey(), true));
        chain.accepts(CAROL, answerValidation(1, hash, 10, CHEAP, FILE));
        assertThat(queries().validationSummary(1, Set.of(), FAST)).isEqualTo(Summary.EMPTY);
        assertThat(queries().validationSummary(1, Set.of(CAROL.publicKey()), ANY))
                .isEqualTo(new Summary(1, BigInteger.valueOf(1_000)));
    }

    @Test
    void shouldNotLetAnotherAgentTakeARequestHash() {
        chain.accepts(BOB, register("", Map.of(), false));
        chain.accepts(BOB, requestValidation(2, CAROL.publicKey(), FILE));
        chain.accepts(ALICE, requestValidation(1, CAROL.publicKey(), FILE));
        assertThat(queries().listRequests(CAROL.publicKey(), 1, 9))
                .extracting(Validation::agent)
                .containsExactly(2L, 1L);
        assertThat(queries().listValidations(1, 1, 9))
                .extracting(Validation::validatorPosition)
                .containsExactly(2L);
    }

    private static Payload rate(byte[] authorization) {
        return giveFeedback(1, 80, ANY, ANY, Document.NONE, authorization);
    }

    private static byte[] leave(PrivateKey signer, long mandate, PrivateKey client) {
        return authorize(terms(signer, mandate, client, 9, FOREVER), signer);
    }

    private static FeedbackAuthorization terms(
            PrivateKey signer, long mandate, PrivateKey client, long indexLimit, long expiry) {
        return new FeedbackAuthorization(
                1, client.publicKey(), indexLimit, expiry, CHAIN_ID, AgentId.REGISTRY, signer.publicKey(), mandate);
    }

    private List<Number> reputation(Set<Bytes32> clients, Bytes32 tag1, Bytes32 tag2) {
        Summary summary = queries().reputation(1, clients, tag1, tag2);
        return List.of(summary.count(), summary.averageBps(), summary.score());
    }

    private TrustQueries queries() {
        return new TrustQueries(chain.state());
    }
}
