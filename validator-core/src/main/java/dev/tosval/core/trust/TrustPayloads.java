package dev.tosval.core.trust;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.trust.TrustRuleSet;
import dev.tosval.core.internal.trust.wire.FeedbackOperation;
import dev.tosval.core.internal.trust.wire.IdentityOperation;
import dev.tosval.core.internal.trust.wire.SignedAuthorization;
import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.internal.trust.wire.ValidationOperation;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.trust.state.Document;
import dev.tosval.core.trust.state.FeedbackAuthorization;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/**
 * The trust payloads, for a {@link dev.tosval.core.builder.TransactionBuilder}. An {@code agent} is an identity's number,
 * a score is 0 to 100, and a tag is zero for none. No factory applies the rules; each throws an {@link
 * IllegalArgumentException} for what the wire format cannot hold.
 */
public final class TrustPayloads {
    private TrustPayloads() {}

    /** Makes an identity that the source owns, and that points to the source if {@code linkSource}. */
    public static Payload register(String uri, Map<String, byte[]> metadata, boolean linkSource) {
        TreeMap<String, String> inHex = new TreeMap<>();
        metadata.forEach((key, value) -> inHex.put(key, HexFormat.of().formatHex(value)));
        return encode(new TrustOperation.Register(linkSource, uri, inHex));
    }

    /** Hands an identity on, which ends its operators, its link and every authorization. */
    public static Payload transfer(long agent, Bytes32 newOwner) {
        return encode(new IdentityOperation.TransferIdentity(agent, newOwner));
    }

    /** Replaces the URI. */
    public static Payload setUri(long agent, String uri) {
        return encode(new IdentityOperation.SetUri(agent, uri));
    }

    /** Sets one metadata entry. An empty value deletes it. */
    public static Payload setMetadata(long agent, String key, byte[] value) {
        return encode(
                new IdentityOperation.SetMetadata(agent, key, HexFormat.of().formatHex(value)));
    }

    /** Appoints or removes an operator. */
    public static Payload setOperator(long agent, Bytes32 operator, boolean appointed) {
        return encode(new IdentityOperation.SetOperator(agent, operator, appointed));
    }

    /** Points an identity at the source, or at no account. */
    public static Payload setLink(long agent, boolean linked) {
        return encode(new IdentityOperation.SetLink(agent, linked));
    }

    /** Returns the message that an authorization's signer signs. No transaction or co-signature has such a message. */
    public static byte[] authorizationMessage(FeedbackAuthorization authorization) {
        return SignedAuthorization.message(authorization);
    }

    /** Returns the 193 bytes that a client needs for {@link #giveFeedback}. */
    public static byte[] authorize(FeedbackAuthorization authorization, PrivateKey signer) {
        Fields.require(signer.publicKey().equals(authorization.signer()), "the key is not that of the signer named");
        byte[] message = authorizationMessage(authorization);
        return authorize(authorization, signer.sign(message, 0, message.length));
    }

    /** Returns the same with a signature made elsewhere, which is not verified. */
    public static byte[] authorize(FeedbackAuthorization authorization, byte[] signature) {
        WireWriter out = new WireWriter();
        new SignedAuthorization(authorization, HexFormat.of().formatHex(signature)).write(out);
        SignedAuthorization.parse(out.toArray());
        return out.toArray();
    }

    /** Rates an agent, as the client that the authorization names. */
    public static Payload giveFeedback(
            long agent, int score, Bytes32 tag1, Bytes32 tag2, Document document, byte[] authorization) {
        return encode(new FeedbackOperation.GiveFeedback(
                agent, score, tag1, tag2, document, SignedAuthorization.parse(authorization)));
    }

    /** Takes back the source's own feedback. */
    public static Payload revokeFeedback(long agent, long index) {
        return encode(new FeedbackOperation.RevokeFeedback(agent, index));
    }

    /** Responds to feedback, which anyone may. The score stays. */
    public static Payload appendResponse(long agent, Bytes32 client, long index, Document document) {
        return encode(new FeedbackOperation.AppendResponse(agent, client, index, document));
    }

    /** Asks a validator to check some work. The request is then known by {@link #requestHash}. */
    public static Payload requestValidation(long agent, Bytes32 validator, Document request) {
        return encode(new ValidationOperation.RequestValidation(agent, validator, request));
    }

    /** Returns the request's hash, or the BLAKE3 of its URI if it has none. */
    public static Bytes32 requestHash(Document request) {
        return ValidationOperation.requestHash(request);
    }

    /** Responds to a request, as its validator. A later response replaces this one. */
    public static Payload answerValidation(long agent, Bytes32 requestHash, int score, Bytes32 tag, Document document) {
        return encode(new ValidationOperation.AnswerValidation(agent, requestHash, score, tag, document));
    }

    /** Makes a tag of up to 32 bytes of text, padded with zeros. */
    public static Bytes32 tag(String text) {
        return Bytes32.of(Arrays.copyOf(Fields.utf8(text, Bytes32.LENGTH, "a tag"), Bytes32.LENGTH));
    }

    private static Payload encode(TrustOperation operation) {
        return operation.toPayload(new TrustRuleSet());
    }
}
