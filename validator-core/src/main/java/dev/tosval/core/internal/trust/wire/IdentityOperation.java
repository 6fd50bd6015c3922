package dev.tosval.core.internal.trust.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.WireWriter;

/** The payloads that change an identity. */
public sealed interface IdentityOperation extends TrustOperation.OnAgent {
    record TransferIdentity(long agent, Bytes32 newOwner) implements IdentityOperation {
        @Override
        public int type() {
            return TRANSFER;
        }

        @Override
        public void write(WireWriter out) {
            out.u64(agent).bytes32(newOwner);
        }
    }

    record SetUri(long agent, String uri) implements IdentityOperation {
        @Override
        public int type() {
            return SET_URI;
        }

        @Override
        public void write(WireWriter out) {
            TrustFields.uri(out.u64(agent), uri);
        }
    }

    /** The value is in hex, and an empty one deletes the entry. */
    record SetMetadata(long agent, String key, String value) implements IdentityOperation {
        @Override
        public int type() {
            return SET_METADATA;
        }

        @Override
        public void write(WireWriter out) {
            TrustFields.entry(out.u64(agent), key, value);
        }
    }

    record SetOperator(long agent, Bytes32 operator, boolean appointed) implements IdentityOperation {
        @Override
        public int type() {
            return SET_OPERATOR;
        }

        @Override
        public void write(WireWriter out) {
            out.u64(agent).bytes32(operator).bool(appointed);
        }
    }

    /** Names no account, since an account can only link itself. */
    record SetLink(long agent, boolean linked) implements IdentityOperation {
        @Override
        public int type() {
            return SET_LINK;
        }

        @Override
        public void write(WireWriter out) {
            out.u64(agent).bool(linked);
        }
    }
}
