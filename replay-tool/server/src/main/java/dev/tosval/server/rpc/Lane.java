package dev.tosval.server.rpc;

/** A group of threads. Calls of one kind queue behind each other, and never behind those of another. */
public enum Lane {
    /** Reads that return at once, with a small answer. */
    QUERY,
    /** Calls that may wait for the mempool or for a block. */
    WAITING,
    /** Calls whose answer turned out large. Few run at once, and only while there is memory for them. */
    LARGE
}
