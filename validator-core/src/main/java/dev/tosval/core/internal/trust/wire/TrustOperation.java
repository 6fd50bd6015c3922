package dev.tosval.core.internal.trust.wire;

import dev.tosval.core.internal.operation.Operation;
import dev.tosval.core.internal.trust.wire.FeedbackOperation.AppendResponse;
import dev.tosval.core.internal.trust.wire.FeedbackOperation.GiveFeedback;
import dev.tosval.core.internal.trust.wire.FeedbackOperation.RevokeFeedback;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetLink;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetMetadata;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetOperator;
import dev.tosval.core.internal.trust.wire.IdentityOperation.SetUri;
import dev.tosval.core.internal.trust.wire.IdentityOperation.TransferIdentity;
import dev.tosval.core.internal.trust.wire.ValidationOperation.AnswerValidation;
import dev.tosval.core.internal.trust.wire.ValidationOperation.RequestValidation;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.SortedMap;

/** The trust payloads. Each has its record's components in order, and exactly one encoding. */
public sealed interface TrustOperation extends Operation {
    int REGISTER = 128;
    int TRANSFER = 129;
    int SET_URI = 130;
    int SET_METADATA = 131;
    int SET_OPERATOR = 132;
    int SET_LINK = 133;
    int GIVE_FEEDBACK = 134;
    int REVOKE_FEEDBACK = 135;
    int APPEND_RESPONSE = 136;
    int REQUEST_VALIDATION = 137;
    int ANSWER_VALIDATION = 138;

    static TrustOperation of(TransactionView tx) {
        return read(tx.type(), tx.payload(new WireReader()));
    }

    /** Reads a payload, which means nothing if the reader fails. */
    static TrustOperation read(int type, WireReader in) {
        return switch (type) {
            case REGISTER -> new Register(in.bool(), TrustFields.uri(in), TrustFields.metadata(in));
            case TRANSFER -> new TransferIdentity(in.u64(), in.bytes32());
            case SET_URI -> new SetUri(in.u64(), TrustFields.uri(in));
            case SET_METADATA -> new SetMetadata(in.u64(), TrustFields.key(in), TrustFields.value(in));
            case SET_OPERATOR -> new SetOperator(in.u64(), in.bytes32(), in.bool());
            case SET_LINK -> new SetLink(in.u64(), in.bool());
            case GIVE_FEEDBACK ->
                new GiveFeedback(
                        in.u64(),
                        in.u8(),
                        in.bytes32(),
                        in.bytes32(),
                        TrustFields.document(in),
                        SignedAuthorization.read(in));
            case REVOKE_FEEDBACK -> new RevokeFeedback(in.u64(), in.u64());
            case APPEND_RESPONSE -> new AppendResponse(in.u64(), in.bytes32(), in.u64(), TrustFields.document(in));
            case REQUEST_VALIDATION -> new RequestValidation(in.u64(), in.bytes32(), TrustFields.document(in));
            case ANSWER_VALIDATION ->
                new AnswerValidation(in.u64(), in.bytes32(), in.u8(), in.bytes32(), TrustFields.document(in));
            default -> throw new IllegalArgumentException("type " + type + " is not a trust payload");
        };
    }

    /** An operation on an identity that must exist. */
    sealed interface OnAgent extends TrustOperation permits IdentityOperation, FeedbackOperation, ValidationOperation {
        long agent();
    }

    /** The metadata's values are in hex. */
    record Register(boolean linkSource, String uri, SortedMap<String, String> metadata) implements TrustOperation {
        @Override
        public int type() {
            return REGISTER;
        }

        @Override
        public void write(WireWriter out) {
            TrustFields.metadata(TrustFields.uri(out.bool(linkSource), uri), metadata);
        }
    }
}
