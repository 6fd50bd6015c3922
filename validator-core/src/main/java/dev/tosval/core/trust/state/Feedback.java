package dev.tosval.core.trust.state;

import dev.tosval.core.bytes.Bytes32;

/**
 * One client's rating of an agent. Its document is kept by the transaction alone.
 *
 * @param agent the identity's number
 * @param client who gave it
 * @param index from 1, among this client's entries for this agent
 * @param position from 1, among all entries for this agent
 * @param scoreBps 0 to 10,000
 * @param tag1 zero for none
 * @param tag2 zero for none
 * @param givenAt the topoheight
 * @param revoked whether the client took it back, which removes it from every summary
 * @param responses how many responses were appended
 */
public record Feedback(
        long agent,
        Bytes32 client,
        long index,
        long position,
        int scoreBps,
        Bytes32 tag1,
        Bytes32 tag2,
        long givenAt,
        boolean revoked,
        long responses) {
    /** Copies the keys. */
    public Feedback {
        client = client.copy();
        tag1 = tag1.copy();
        tag2 = tag2.copy();
    }

    /** Returns the score from 0 to 100. */
    public int score() {
        return Summary.toScore(scoreBps);
    }
}
