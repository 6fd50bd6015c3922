package dev.tosval.server.rpc;

/** An error that a client is told of. It is an answer, not a fault, and so has no stack trace. */
public final class RpcException extends RuntimeException {
    public static final int PARSE_ERROR = -32700;
    public static final int INVALID_REQUEST = -32600;
    public static final int METHOD_NOT_FOUND = -32601;
    public static final int INVALID_PARAMS = -32602;
    public static final int INTERNAL_ERROR = -32603;

    /** The node's code for "not found" and for anything else that has none of its own. */
    public static final int LOOKUP_FAILED = -32004;

    /** Ours: the token is missing or wrong, or the calling page is foreign. */
    public static final int UNAUTHORIZED = -32020;

    /** Ours: nothing was done, and the same call may succeed later. */
    public static final int TRY_AGAIN = -32021;

    /** The node's words for a row that is not in its database. */
    public static final String NOT_FOUND = "Data not found on disk: load data";

    private static final long serialVersionUID = 1;

    private final int code;

    public RpcException(int code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public static RpcException invalidParams(String reason) {
        return new RpcException(INVALID_PARAMS, "Invalid params: " + reason);
    }

    public static RpcException lookupFailed(String context, String cause) {
        return new RpcException(LOOKUP_FAILED, context + ": " + cause);
    }

    public int code() {
        return code;
    }
}
