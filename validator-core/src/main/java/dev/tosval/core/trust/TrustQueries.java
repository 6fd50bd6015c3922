package dev.tosval.core.trust;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.operation.Views;
import dev.tosval.core.internal.trust.records.FeedbackRecords;
import dev.tosval.core.internal.trust.records.IdentityRecords;
import dev.tosval.core.internal.trust.records.ValidationRecords;
import dev.tosval.core.state.StateView;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Summary;
import dev.tosval.core.trust.state.Validation;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads identities, feedback and validations from a validator's view, on the view's thread and while it is valid. An
 * {@code agent} is an identity's number, and a zero tag matches every tag. With trust off there is nothing to find.
 *
 * <p>A listing covers the positions from {@code first} to {@code first + count - 1}. Positions start at 1.
 */
public final class TrustQueries {
    private final StateView view;

    /** Takes a view that a validator handed out. */
    public TrustQueries(StateView view) {
        this.view = view;
    }

    /** Returns the number of the latest identity, or 0. */
    public long identityCount() {
        return identities().count();
    }

    /** Returns the identity with this number, if there is one. */
    public Optional<Identity> identity(long agent) {
        return identities().find(agent);
    }

    /** Returns the identity that the transaction with this hash registered. */
    public Optional<Identity> registeredBy(Bytes32 transactionHash) {
        return identities().registeredBy(transactionHash);
    }

    /** Returns the identity that points to an account. There is at most one. */
    public Optional<Identity> linkedTo(Bytes32 account) {
        return identities().linkedTo(account);
    }

    /** Returns the index of the client's latest feedback for the agent, or 0. */
    public long lastIndex(long agent, Bytes32 client) {
        return feedback().lastIndex(agent, client);
    }

    /** Returns one entry, revoked or not. */
    public Optional<Feedback> feedback(long agent, Bytes32 client, long index) {
        return feedback().find(agent, client, index);
    }

    /** Returns the position of the agent's latest feedback, or 0. */
    public long feedbackCount(long agent) {
        return feedback().count(agent);
    }

    /** Lists an agent's feedback, revoked entries included. */
    public List<Feedback> listFeedback(long agent, long first, int count) {
        return feedback().list(agent, first, count);
    }

    /** Sums the unrevoked feedback of these clients, or of all if none is given. It reads one record per client. */
    public Summary reputation(long agent, Set<Bytes32> clients, Bytes32 tag1, Bytes32 tag2) {
        return feedback().summary(agent, clients, tag1, tag2);
    }

    /** Returns one request, with its latest response. */
    public Optional<Validation> validation(long agent, Bytes32 requestHash) {
        return validations().find(agent, requestHash);
    }

    /** Returns the position of the agent's latest request, or 0. */
    public long validationCount(long agent) {
        return validations().count(agent);
    }

    /** Lists an agent's requests. */
    public List<Validation> listValidations(long agent, long first, int count) {
        return validations().list(agent, first, count);
    }

    /** Returns the position of the latest request to a validator, or 0. */
    public long requestCount(Bytes32 validator) {
        return validations().countFor(validator);
    }

    /** Lists the requests to a validator. */
    public List<Validation> listRequests(Bytes32 validator, long first, int count) {
        return validations().listFor(validator, first, count);
    }

    /** Sums the latest responses of these validators, or of all if none is given. It reads one record per validator. */
    public Summary validationSummary(long agent, Set<Bytes32> validators, Bytes32 tag) {
        return validations().summary(agent, validators, tag);
    }

    private IdentityRecords identities() {
        return new IdentityRecords(Views.ledger(view));
    }

    private FeedbackRecords feedback() {
        return new FeedbackRecords(Views.ledger(view));
    }

    private ValidationRecords validations() {
        return new ValidationRecords(Views.ledger(view));
    }
}
