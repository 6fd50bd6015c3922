package dev.tosval.core.trust.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.OptionalInt;

/**
 * A request that a validator check an agent's work, with the latest response.
 *
 * @param agent the identity's number
 * @param requestHash what names the request among this agent's
 * @param validator the only account that may respond
 * @param position from 1, among this agent's requests
 * @param validatorPosition from 1, among the requests to this validator
 * @param responseBps 0 to 10,000, once the validator has responded
 * @param tag of the latest response; zero for none
 * @param updatedAt the topoheight of the request or of the latest response
 */
public record Validation(
        long agent,
        Bytes32 requestHash,
        Bytes32 validator,
        long position,
        long validatorPosition,
        OptionalInt responseBps,
        Bytes32 tag,
        long updatedAt) {
    /** Copies the keys. */
    public Validation {
        requestHash = requestHash.copy();
        validator = validator.copy();
        tag = tag.copy();
    }

    /** Returns the response from 0 to 100, if there is one. */
    public OptionalInt response() {
        return responseBps.stream().map(Summary::toScore).findFirst();
    }
}
