package dev.tosval.core.internal.trust.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.trust.state.FeedbackAuthorization;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * A feedback authorization with its signature, in hex.
 *
 * <pre>
 * | u64 agent | client | u64 index limit | u64 expiry | u8 chain id | registry | signer | u64 mandate | signature |
 * </pre>
 */
public record SignedAuthorization(FeedbackAuthorization terms, String signature) {
    private static final byte[] REGISTRY_NAME = "tosval/trust/registry/1".getBytes(StandardCharsets.US_ASCII);
    public static final Bytes32 REGISTRY = Blake3.of(REGISTRY_NAME, 0, REGISTRY_NAME.length);

    /**
     * TOS signatures have no domain of their own. A transaction's message starts with its version, 1, and a
     * co-signature's has 32 bytes; a message that starts with this is neither.
     */
    private static final byte[] DOMAIN = "tosval/trust/feedback-authorization/1".getBytes(StandardCharsets.US_ASCII);

    public static byte[] message(FeedbackAuthorization terms) {
        return write(new WireWriter().bytes(DOMAIN), terms).toArray();
    }

    /** Reads a whole array, or throws an {@link IllegalArgumentException}. */
    public static SignedAuthorization parse(byte[] bytes) {
        WireReader in = new WireReader().wrap(bytes, 0, bytes.length);
        SignedAuthorization authorization = read(in);
        in.require(in.remaining() == 0, "bytes follow the signature");
        Fields.require(in.isOk(), "not a feedback authorization: " + in.fault());
        return authorization;
    }

    static SignedAuthorization read(WireReader in) {
        FeedbackAuthorization terms = new FeedbackAuthorization(
                in.u64(), in.bytes32(), in.u64(), in.u64(), in.u8(), in.bytes32(), in.bytes32(), in.u64());
        int start = in.position();
        in.skipSignature();
        return new SignedAuthorization(terms, HexFormat.of().formatHex(in.bytes(), start, in.position()));
    }

    public void write(WireWriter out) {
        write(out, terms).bytes(HexFormat.of().parseHex(signature));
    }

    private static WireWriter write(WireWriter out, FeedbackAuthorization terms) {
        return out.u64(terms.agent())
                .bytes32(terms.client())
                .u64(terms.indexLimit())
                .u64(terms.expiryTopoheight())
                .u8(terms.chainId())
                .bytes32(terms.registry())
                .bytes32(terms.signer())
                .u64(terms.mandate());
    }
}
