package dev.tosval.server.rpc;

import java.util.Map;

/**
 * Who sent a request.
 *
 * @param access what its token allows
 * @param foreign whether it is a web page that the operator has not named
 * @param ownMethods those of its connection alone, by name
 */
public record Caller(Access access, boolean foreign, Map<String, RpcMethod> ownMethods) {}
