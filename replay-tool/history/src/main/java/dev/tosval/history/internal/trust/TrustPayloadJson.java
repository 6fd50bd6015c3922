package dev.tosval.history.internal.trust;

import dev.tosval.core.internal.trust.wire.FeedbackOperation.AppendResponse;
import dev.tosval.core.internal.trust.wire.FeedbackOperation.GiveFeedback;
import dev.tosval.core.internal.trust.wire.FeedbackOperation.RevokeFeedback;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetLink;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetMetadata;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetOperator;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetUri;
import dev.tosval.core.internal.trust.wire.IdentityOperation.TransferIdentity;
import dev.tosval.core.internal.trust.wire.SignedAuthorization;
import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.internal.trust.wire.TrustOperation.Register;
import dev.tosval.core.internal.trust.wire.ValidationOperation;
import dev.tosval.core.internal.trust.wire.ValidationOperation.AnswerValidation;
import dev.tosval.core.internal.trust.wire.ValidationOperation.RequestValidation;
import dev.tosval.core.trust.state.Document;
import dev.tosval.core.trust.state.FeedbackAuthorization;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.DescribedPayload;

/** Trust payloads as named fields, in wire order. */
public final class TrustPayloadJson {
    private TrustPayloadJson() {}

    static DescribedPayload describe(TrustOperation operation) {
        // Plain Register is the agent account's.
        String name = operation instanceof Register
                ? "RegisterIdentity"
                : operation.getClass().getSimpleName();
        return new DescribedPayload(name, of(operation));
    }

    private static JsonObject of(TrustOperation operation) {
        JsonObject json = new JsonObject();
        if (operation instanceof TrustOperation.OnAgent named) {
            json.put("agent", named.agent());
        }
        return switch (operation) {
            case Register register ->
                json.put("link_source", register.linkSource())
                        .put("uri", register.uri())
                        .put("metadata", TrustJson.metadata(register.metadata()));
            case TransferIdentity transfer -> json.put("new_owner", transfer.newOwner());
            case SetUri change -> json.put("uri", change.uri());
            case SetMetadata entry -> json.put("key", entry.key()).put("value", entry.value());
            case SetOperator change -> json.put("operator", change.operator()).put("appointed", change.appointed());
            case SetLink link -> json.put("linked", link.linked());
            case GiveFeedback give -> {
                json.put("score", give.score())
                        .putIfPresent("tag1", TrustJson.tag(give.tag1()))
                        .putIfPresent("tag2", TrustJson.tag(give.tag2()));
                yield with(json, give.document()).put("authorization", of(give.authorization()));
            }
            case RevokeFeedback revoke -> json.put("index", revoke.index());
            case AppendResponse response ->
                with(json.put("client", response.client()).put("index", response.index()), response.document());
            case RequestValidation request ->
                with(json.put("validator", request.validator()), request.request())
                        .put("request_hash", ValidationOperation.requestHash(request.request()));
            case AnswerValidation answer -> {
                json.put("request_hash", answer.requestHash()).put("score", answer.score());
                yield with(json.putIfPresent("tag", TrustJson.tag(answer.tag())), answer.document());
            }
        };
    }

    /** Describes the bytes of a signed feedback authorization. */
    public static JsonObject ofAuthorization(byte[] signed) {
        return of(SignedAuthorization.parse(signed));
    }

    public static JsonObject of(SignedAuthorization authorization) {
        FeedbackAuthorization terms = authorization.terms();
        return new JsonObject()
                .put("agent", terms.agent())
                .put("client", terms.client())
                .put("index_limit", terms.indexLimit())
                .put("expiry_topoheight", terms.expiryTopoheight())
                .put("chain_id", terms.chainId())
                .put("registry", terms.registry())
                .put("signer", terms.signer())
                .put("mandate", terms.mandate())
                .put("signature", authorization.signature());
    }

    private static JsonObject with(JsonObject json, Document document) {
        return json.put("uri", document.uri())
                .putIfPresent("hash", document.hash().orElse(null));
    }
}
