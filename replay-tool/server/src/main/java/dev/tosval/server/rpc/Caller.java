package dev.tosval.server.rpc;

import java.util.List;
import java.util.Map;

/**
 * Who sent a request.
 *
 * @param access what its token allows
 * @param foreign whether it is a web page that the operator has not named
 * @param ownMethods those of its connection alone, by name
 * @param maxBatch the most entries that a batch may have
 */
public record Caller(Access access, boolean foreign, Map<String, RpcMethod> ownMethods, int maxBatch) {
    private static final int MAX_POSTED_BATCH = 20;

    /** The node sets no limit there. Ours bounds the answer's errors, and how often a long body is parsed. */
    private static final int MAX_SOCKET_BATCH = 1000;

    public static Caller posting(Access access, boolean foreign) {
        return new Caller(access, foreign, Map.of(), MAX_POSTED_BATCH);
    }

    /** Returns this caller once it has opened a WebSocket. */
    public Caller onSocket(List<RpcMethod> socketMethods) {
        return new Caller(access, foreign, RpcMethod.byName(socketMethods), MAX_SOCKET_BATCH);
    }
}
