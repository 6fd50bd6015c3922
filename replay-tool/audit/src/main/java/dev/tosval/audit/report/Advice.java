package dev.tosval.audit.report;

import dev.tosval.pipeline.oversight.finding.FindingKind;

/**
 * A kind of finding as an owner would ask about it.
 *
 * @param title what happened
 * @param action what to do about it
 */
record Advice(String title, String action) {
    private static final String IF_NOT_YOU = "If you did not expect it, revoke the key that signed.";
    private static final String OVER_LIMIT =
            "Check the agent, or raise the limit. Consensus does not enforce policies.";

    static Advice on(FindingKind kind) {
        return switch (kind) {
            case SPONSOR_WITHOUT_CONSENT ->
                new Advice(
                        "A pool paid fees without its consent",
                        "Anyone can name any account as a pool. If it is meant, list the account in the pool's policy.");
            case EXCESSIVE_FEE ->
                new Advice(
                        "A fee was far above the minimum",
                        "A key's cap does not cover what a pool pays. Keep little in the pool, and set a largest fee.");
            case MULTISIG_CHANGED_BY_DELEGATE ->
                new Advice(
                        "A delegate changed the multisig", "This can lock the owner out. Check the participants now.");
            case KEY_IN_TWO_ROLES ->
                new Advice("One key has two roles", "It acts in the stronger one. Give each role its own key.");
            case UNSCOPED_SESSION_KEY ->
                new Advice("A session key has no scope", "Replace it by one that lists its targets.");
            case UNUSABLE_KEY ->
                new Advice(
                        "Nobody can sign with a key",
                        "Replace it. A controller like this also stops every session key.");
            case IDENTITY_KEY ->
                new Advice("Anyone can sign with a key", "Replace the zero key, and treat what it holds as lost.");
            case KEYS_SURVIVE_ROTATION ->
                new Advice(
                        "Session keys outlived their controller",
                        "If the old controller leaked, revoke its session keys too.");
            case SPENDING_LIMIT -> new Advice("Spending went over its limit", OVER_LIMIT);
            case RATE_LIMIT -> new Advice("Too many transactions were sent", OVER_LIMIT);
            case ENERGY_LIMIT -> new Advice("Energy went over its limit", OVER_LIMIT);
            case FEE_LIMIT -> new Advice("Fees went over their limit", OVER_LIMIT);
            case FEE_TOO_LARGE -> new Advice("A fee was larger than the policy allows", OVER_LIMIT);
            case TARGET_NOT_ALLOWED -> new Advice("Funds went where the policy forbids", IF_NOT_YOU);
            case ASSET_NOT_ALLOWED -> new Advice("A forbidden asset was spent", IF_NOT_YOU);
            case TYPE_NOT_ALLOWED -> new Advice("A forbidden type of transaction was sent", IF_NOT_YOU);
            case SPONSOR_REFUSED -> new Advice("A pool paid more than its policy offers", "Keep little in the pool.");
            case OUT_OF_SCOPE_ATTEMPT ->
                new Advice("A key tried to go beyond its scope", "Nothing moved, but the key may be stolen.");
            case BREAKER_TRIPPED ->
                new Advice(
                        "The circuit breaker tripped",
                        "Revoke or rotate the key at fault. Any admin transaction of the owner's ends the pause.");
            case PAUSED_BY_BREAKER ->
                new Advice(
                        "A paused key kept signing",
                        "These were accepted because no one enforced the pause. Only a freeze binds every node.");
            case BREAKER_RESET -> new Advice("The owner ended a pause", "Nothing to do.");
            case AMOUNT_JUMP -> new Advice("An amount was far above the usual", IF_NOT_YOU);
            case RATE_JUMP -> new Advice("Transactions came far faster than usual", IF_NOT_YOU);
            case FEE_JUMP -> new Advice("A fee was far above the usual", IF_NOT_YOU);
            case NEW_RECIPIENT_BURST -> new Advice("Many new recipients were paid in a row", IF_NOT_YOU);
            case NEAR_CAP_SPENDING ->
                new Advice(
                        "A key kept spending just under its cap",
                        "The cap is for one transaction, so repeating it can empty the account.");
            case UNSHIELDED_EXCEEDS_SHIELDED ->
                new Advice(
                        "More TOS was unshielded than was ever shielded",
                        "The proofs passed, and TOS came from nowhere. Tell the network's operators.");
        };
    }
}
