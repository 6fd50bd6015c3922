package dev.tosval.pipeline.internal.oversight;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.SessionKey;
import java.util.Optional;

/** What an accepted transaction changed about who controls its source. Immutable. */
public sealed interface Change {
    record Registered(Bytes32 controller, Bytes32 policyHash) implements Change {}

    record PolicyUpdated(Bytes32 before, Bytes32 after) implements Change {}

    record ControllerRotated(Bytes32 controller) implements Change {}

    record StatusSet(boolean frozen) implements Change {}

    record PoolSet(Optional<Bytes32> pool) implements Change {}

    record KeyRootSet(boolean present) implements Change {}

    record KeyAdded(SessionKey key) implements Change {}

    record KeyRevoked(long keyId) implements Change {}

    /** A threshold of 0 deletes the multisig. */
    record MultisigSet(int threshold, int participants) implements Change {}
}
