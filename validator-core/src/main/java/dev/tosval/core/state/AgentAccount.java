package dev.tosval.core.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.Optional;

/**
 * The record that makes an account an agent account. Its owner is the account's own key.
 *
 * @param address the account
 * @param controller may sign anything but the admin payloads
 * @param policyHash names a policy, which consensus does not read
 * @param frozen whether only the owner's admin payloads are accepted (status 1)
 * @param energyPool pays the fees when it can
 * @param sessionKeyRoot turns session keys off while set
 */
public record AgentAccount(
        Bytes32 address,
        Bytes32 controller,
        Bytes32 policyHash,
        boolean frozen,
        Optional<Bytes32> energyPool,
        Optional<Bytes32> sessionKeyRoot) {
    /** Keeps immutable copies. */
    public AgentAccount {
        address = address.copy();
        controller = controller.copy();
        policyHash = policyHash.copy();
        energyPool = energyPool.map(Bytes32::copy);
        sessionKeyRoot = sessionKeyRoot.map(Bytes32::copy);
    }
}
