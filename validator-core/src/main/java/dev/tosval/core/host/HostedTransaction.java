package dev.tosval.core.host;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import java.util.Optional;

/** A contract or privacy transaction that passed our checks. It is immutable. */
public interface HostedTransaction {
    /** Returns the wire's type number: 3, 4, 18, 19 or 20. */
    int type();

    /** Returns the transaction hash. */
    Bytes32 hash();

    /** Returns the account that sent it. */
    Bytes32 source();

    /** Returns which of the account's keys signed. */
    SignerRole signer();

    /** Returns the contract that is called or that a deploy creates; empty for a privacy type. */
    Optional<Bytes32> contract();

    /** Returns a copy of the payload. */
    byte[] payload();

    /** Returns a copy of the whole transaction, in its canonical encoding. */
    byte[] bytes();
}
