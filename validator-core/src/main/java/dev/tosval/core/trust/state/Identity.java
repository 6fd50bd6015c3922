package dev.tosval.core.trust.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A transferable token that stands for an agent. Feedback and validations stay with its number.
 *
 * <p>Each new owner and each appointed operator gets a <i>mandate</i>: a number that the identity never gives out again.
 * A feedback authorization names its signer's mandate, and so ends with it.
 *
 * @param number from 1, in the order of registration
 * @param registration the hash of the transaction that registered it
 * @param owner the account that holds the token
 * @param ownerMandate the owner's mandate
 * @param lastMandate the highest mandate given out so far
 * @param account the account that the agent acts through, if one has linked itself
 * @param uri where the agent's registration file is
 * @param metadata values in hex, by key
 * @param operators the mandate of each operator
 */
public record Identity(
        long number,
        Bytes32 registration,
        Bytes32 owner,
        long ownerMandate,
        long lastMandate,
        Optional<Bytes32> account,
        String uri,
        SortedMap<String, String> metadata,
        SortedMap<Bytes32, Long> operators) {
    /** Copies the keys and the maps. */
    public Identity {
        registration = registration.copy();
        owner = owner.copy();
        account = account.map(Bytes32::copy);
        metadata = Collections.unmodifiableSortedMap(new TreeMap<>((Map<String, String>) metadata));
        operators = Collections.unmodifiableSortedMap(new TreeMap<>((Map<Bytes32, Long>) operators));
    }

    /** Returns the mandate of the owner or of an operator, and nothing for anyone else. */
    public OptionalLong mandateOf(Bytes32 key) {
        Long mandate = key.equals(owner) ? Long.valueOf(ownerMandate) : operators.get(key);
        return mandate == null ? OptionalLong.empty() : OptionalLong.of(mandate);
    }

    /** Returns whether this is the owner, an operator or the linked account. */
    public boolean isInsider(Bytes32 key) {
        return mandateOf(key).isPresent() || account.equals(Optional.of(key));
    }
}
