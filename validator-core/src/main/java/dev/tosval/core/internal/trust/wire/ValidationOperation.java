package dev.tosval.core.internal.trust.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.trust.state.Document;
import java.nio.charset.StandardCharsets;

/** The payloads of the validation registry. */
public sealed interface ValidationOperation extends TrustOperation.OnAgent {
    /** Returns what names a request: its hash, or else the hash of its URI, which is then taken to address content. */
    static Bytes32 requestHash(Document request) {
        byte[] uri = request.uri().getBytes(StandardCharsets.UTF_8);
        return request.hash().orElseGet(() -> Blake3.of(uri, 0, uri.length));
    }

    record RequestValidation(long agent, Bytes32 validator, Document request) implements ValidationOperation {
        @Override
        public int type() {
            return REQUEST_VALIDATION;
        }

        @Override
        public void write(WireWriter out) {
            TrustFields.document(out.u64(agent).bytes32(validator), request);
        }
    }

    record AnswerValidation(long agent, Bytes32 requestHash, int score, Bytes32 tag, Document document)
            implements ValidationOperation {
        @Override
        public int type() {
            return ANSWER_VALIDATION;
        }

        @Override
        public void write(WireWriter out) {
            TrustFields.document(out.u64(agent).bytes32(requestHash).u8(score).bytes32(tag), document);
        }
    }
}
