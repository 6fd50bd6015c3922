package dev.tosval.core.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Reads one consistent state. A view belongs to the thread it was handed to, and is valid only during the call that
 * handed it over; the values it returns are immutable and may be kept.
 */
public interface StateView {
    /** Returns the chain id, the topoheight and the global counters. */
    Globals globals();

    /** Returns the commitment of the last block, or the state root of the genesis state if there is no block yet. */
    Bytes32 commitment();

    /** Returns the account, if it exists. */
    Optional<Account> account(Bytes32 address);

    /** Returns the balance in one asset, if the account ever received it. Every account has a TOS balance. */
    OptionalLong balance(Bytes32 address, Bytes32 asset);

    /** Returns the agent record, if the account has one. */
    Optional<AgentAccount> agent(Bytes32 address);

    /** Returns one stored session key, expired or not. */
    Optional<SessionKey> sessionKey(Bytes32 address, long keyId);

    /** Returns all stored session keys, expired or not, in ascending unsigned id order. */
    List<SessionKey> sessionKeys(Bytes32 address);

    /** Returns the multisig configuration, if the account has one. */
    Optional<Multisig> multisig(Bytes32 address);

    /** Returns the energy records, which are empty for an unknown account. */
    EnergyRecords energyRecords(Bytes32 address);

    /** Returns the owner of a name, given in lower case. */
    Optional<Bytes32> nameOwner(String name);

    /** Returns a copy of the module deployed at a contract address. */
    Optional<byte[]> contract(Bytes32 address);

    /** Returns a copy of a record that the host's handler wrote. */
    Optional<byte[]> hostRecord(Bytes32 key);

    /** Returns the account's encrypted balance, which is zero if it has none or does not exist. */
    default EncryptedBalance encryptedBalance(Bytes32 address) {
        return EncryptedBalance.ZERO;
    }

    /** Returns the rules that this state is kept under. */
    default RuleBook rules() {
        return RuleBook.SOUND;
    }

    /** Returns the topoheight of the genesis under the node rules, from which balances have a history, and otherwise 0. */
    default long historyStart() {
        return 0;
    }

    /** Returns what the node rules remember of a balance, if it has changed or been spent from since the genesis. */
    default Optional<BalanceHistory> balanceHistory(Bytes32 address, Bytes32 asset) {
        return Optional.empty();
    }
}
