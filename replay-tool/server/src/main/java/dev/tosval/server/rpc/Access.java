package dev.tosval.server.rpc;

/** What a request may do with the {@linkplain RpcMethod.Kind#PRIVILEGED privileged} methods. */
public enum Access {
    /** The server has no token, so they are off. */
    OFF,
    /** The request does not carry the token. */
    DENIED,
    GRANTED
}
