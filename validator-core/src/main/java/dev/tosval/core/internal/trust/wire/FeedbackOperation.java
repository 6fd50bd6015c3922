package dev.tosval.core.internal.trust.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.trust.state.Document;

/** The payloads of the reputation registry. */
public sealed interface FeedbackOperation extends TrustOperation.OnAgent {
    record GiveFeedback(
            long agent, int score, Bytes32 tag1, Bytes32 tag2, Document document, SignedAuthorization authorization)
            implements FeedbackOperation {
        @Override
        public int type() {
            return GIVE_FEEDBACK;
        }

        @Override
        public void write(WireWriter out) {
            TrustFields.document(out.u64(agent).u8(score).bytes32(tag1).bytes32(tag2), document);
            authorization.write(out);
        }
    }

    record RevokeFeedback(long agent, long index) implements FeedbackOperation {
        @Override
        public int type() {
            return REVOKE_FEEDBACK;
        }

        @Override
        public void write(WireWriter out) {
            out.u64(agent).u64(index);
        }
    }

    record AppendResponse(long agent, Bytes32 client, long index, Document document) implements FeedbackOperation {
        @Override
        public int type() {
            return APPEND_RESPONSE;
        }

        @Override
        public void write(WireWriter out) {
            TrustFields.document(out.u64(agent).bytes32(client).u64(index), document);
        }
    }
}
